-- The rows for which neither --components nor another object has the bases.
WITH mistaken AS (
    SELECT bool_and((component_id IN (SELECT object FROM agp)) IS TRUE) AS are_objects FROM _component_lengths
)
SELECT
    line,
    CASE
        WHEN _sources.component_id IS NOT NULL
            THEN format('the span ends at {}, but {} has {} bases', component_end, agp.component_id, length)
        WHEN are_objects THEN format(
            '{} is not among the components, which are all named as objects; `validate --objects` takes such a file',
            agp.component_id
        )
        ELSE format('{} is not among the components', agp.component_id)
    END AS message
FROM agp LEFT JOIN _sources ON agp.component_id = _sources.component_id, mistaken
WHERE agp.component_id IS NOT NULL AND (_sources.component_id IS NULL OR component_end > length)
UNION ALL
SELECT line, format('{} is built from {}, which is on a cycle of objects that need each other', object, component_id)
FROM _nested_rows
WHERE component_id IN (SELECT object FROM _agp_levels WHERE cycle IS NOT NULL)
