-- The line of the edge or gap that leads to each step, in no order.
WITH implied AS (
    SELECT from_id, from_reverse, to_id, to_reverse, arg_min({line: line, reverse: reverse}, (rank, line, reverse)) AS way
    FROM _passages
    GROUP BY ALL
)
SELECT
    path_id,
    step,
    coalesce(named.line, way.line) AS line,
    coalesce(named.reverse, way.reverse) AS reverse,
    named.line IS NOT NULL AS listed
FROM _consecutive_steps
LEFT JOIN implied USING (from_id, from_reverse, to_id, to_reverse)
LEFT JOIN _named_edges AS named USING (path_id, step)
