-- The segments of the stable sequences $names, as the steps of paths that are numbered in that order.
WITH wanted AS (SELECT unnest($names) AS stable_name, generate_subscripts($names, 1) - 1 AS path)
SELECT path, segment_id, stable_start, stable_end
FROM stable_intervals JOIN wanted USING (stable_name)
WHERE stable_start >= 0 AND stable_end < 1::BIGINT << 59
ORDER BY path, stable_start, segment_id
