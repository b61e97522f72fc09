-- The rows for which neither --components nor another object has the bases.
SELECT
    line,
    if(
        _sources.component_id IS NULL,
        format('{} is not among the components', agp.component_id),
        format('the span ends at {}, but {} has {} bases', component_end, agp.component_id, length)
    ) AS message
FROM agp LEFT JOIN _sources ON agp.component_id = _sources.component_id
WHERE agp.component_id IS NOT NULL AND (_sources.component_id IS NULL OR component_end > length)
UNION ALL
SELECT line, format('{} is built from {}, which is on a cycle of objects that need each other', object, component_id)
FROM _nested
WHERE component_id IN (SELECT object FROM _agp_levels WHERE cyclic)
