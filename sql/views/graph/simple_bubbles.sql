-- The places where the graph forks and at once rejoins. Each of the two or more `alleles` is a single segment with no
-- other links, or a direct link from source to sink, which has length 0. No other link leaves the source or enters
-- the sink.
WITH pairs AS (
    SELECT DISTINCT low_end, high_end FROM _link_ends
),
ends AS (
    SELECT here, count(*) AS degree, min(there) AS neighbour
    FROM (SELECT low_end, high_end FROM pairs UNION ALL SELECT high_end, low_end FROM pairs WHERE low_end <> high_end)
        AS directed (here, there)
    GROUP BY here
),
middles AS (
    SELECT (here >> 1)::INTEGER AS segment_id, min(neighbour) AS low_end, max(neighbour) AS high_end
    FROM ends
    WHERE degree = 1 AND neighbour >> 1 <> here >> 1
    GROUP BY segment_id
    HAVING low_end < high_end
),
forks AS (
    SELECT
        low_end,
        high_end,
        -- Forward, where that is one of its two directions.
        if(low_end & 1 < high_end & 1, high_end, low_end) AS source_end,
        low_end + high_end - source_end AS sink_end,
        list_sort(list(segment_id)) AS segment_ids,
        if(count(length) = count(*), min(length), NULL) AS shortest,
        if(count(length) = count(*), max(length), NULL) AS longest
    FROM middles LEFT JOIN _defined_segments USING (segment_id)
    GROUP BY low_end, high_end
)
SELECT
    (source_end >> 1)::INTEGER AS source_id,
    source_end & 1 = 0 AS source_reverse,
    (sink_end >> 1)::INTEGER AS sink_id,
    sink_end & 1 = 1 AS sink_reverse,
    len(segment_ids) + (pairs.low_end IS NOT NULL)::INTEGER AS alleles,
    segment_ids,
    if(pairs.low_end IS NULL, forks.shortest, 0) AS shortest,
    longest
FROM forks
LEFT JOIN pairs USING (low_end, high_end)
JOIN ends AS source ON source.here = low_end
JOIN ends AS sink ON sink.here = high_end
WHERE alleles > 1 AND source.degree = alleles AND sink.degree = alleles
