-- Where each stretch of a component lies in each object that holds it, directly or through other objects.
WITH RECURSIVE placed AS (
    FROM _liftable_rows
    UNION ALL
    SELECT
        placed.line,
        placed.object,
        placed.object_start
            + if(placed.reverse, placed.component_start + placed.length - high, low - placed.component_start),
        part.component_id,
        part.component_start + if(part.reverse, part.object_start + part.length - high, low - part.object_start),
        high - low,
        placed.reverse != part.reverse
    FROM (FROM placed WHERE component_id IN (FROM _inner_objects)) AS placed
    JOIN _liftable_rows AS part
        ON part.object = placed.component_id
        AND part.object_start < placed.component_start + placed.length
        AND placed.component_start < part.object_start + part.length,
    LATERAL (
        SELECT
            greatest(placed.component_start, part.object_start) AS low,
            least(placed.component_start + placed.length, part.object_start + part.length) AS high
    )
)
SELECT
    *,
    object NOT IN (FROM _inner_objects) AS is_outermost,
    component_id NOT IN (FROM _inner_objects) AS is_innermost
FROM placed
