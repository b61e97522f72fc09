-- A P line for each object. Its first step has no distance, and so no separator and no overlap.
-- `.` stands for the distance of the J line, which is that of the first gap between the same two ends.
WITH written AS (
    SELECT
        line,
        object_id,
        object,
        concat(CASE WHEN distance > 0 THEN ';' WHEN distance = 0 THEN ',' END, name, sign) AS step,
        CASE
            WHEN distance = 0 THEN '0M'
            WHEN unknown AND first(unknown) OVER same_ends THEN '.'
            ELSE distance || 'J'
        END AS overlap
    FROM _graph_steps
    WINDOW same_ends AS (PARTITION BY low, high, distance = 0 ORDER BY line)
)
SELECT concat_ws(
    chr(9), 'P', object, string_agg(step, '' ORDER BY line), coalesce(string_agg(overlap, ',' ORDER BY line), '*')
) AS text
FROM written
GROUP BY object_id, object
ORDER BY object_id
