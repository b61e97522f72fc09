-- The components through which positions are lifted. Starts count from 0.
SELECT
    line,
    object,
    object_beg - 1 AS object_start,
    component_id,
    component_beg - 1 AS component_start,
    object_end - object_beg + 1 AS length,
    _strand(orientation) < 0 AS reverse
FROM agp
WHERE object IS NOT NULL AND component_id IS NOT NULL
    AND _strand(orientation) IS NOT NULL AND least(object_beg, component_beg) > 0 AND object_end >= object_beg
    AND object_end - object_beg = component_end - component_beg
