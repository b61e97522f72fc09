-- The 24 longest objects, on a grid where the longest has 500 cells. `marks` are the cells that gaps cover.
WITH longest AS MATERIALIZED (
    SELECT object_id, object, length, gaps, ceil(500 * (length / max(length) OVER ()))::INTEGER AS cells
    FROM (FROM objects WHERE length > 0 ORDER BY length DESC, object_id LIMIT 24)
),
marked AS (
    SELECT
        object_id,
        breaks_scaffold AS breaks,
        least(floor((object_beg - 1) / length * cells), cells - 1)::INTEGER AS first,
        max(least(floor((object_end - 1) / length * cells), cells - 1))::INTEGER AS last
    FROM gaps JOIN longest USING (object_id)
    WHERE object_beg BETWEEN 1 AND object_end
    GROUP BY ALL
)
SELECT left(object, 100) AS name, length, gaps, cells, marks
FROM longest
LEFT JOIN (SELECT object_id, list({breaks: breaks, first: first, last: last}) AS marks FROM marked GROUP BY ALL) USING (object_id)
ORDER BY length DESC, object_id
