-- The distinct links at the start and at the end of each segment, and their sum. An end with none is a dead end.
-- A hairpin counts once; a link from a segment's end to its own start counts at both.
WITH pairs AS (
    SELECT DISTINCT low_end, high_end FROM _link_ends
),
ends AS (
    SELECT unnest([low_end, nullif(high_end, low_end)]) AS segment_end FROM pairs
),
counted AS (
    SELECT (segment_end >> 1)::INTEGER AS segment_id, count(*) AS degree, sum(segment_end & 1)::BIGINT AS at_end
    FROM ends
    GROUP BY ALL
)
SELECT
    segment_id,
    coalesce(counted.degree - at_end, 0) AS start_degree,
    coalesce(at_end, 0) AS end_degree,
    coalesce(counted.degree, 0) AS degree
FROM _defined_segments LEFT JOIN counted USING (segment_id)
