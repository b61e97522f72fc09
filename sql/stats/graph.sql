-- The statistics of a GFA1, GFA2 or BFA graph.
WITH lengths AS (SELECT length FROM segments)
SELECT
    (SELECT count(*) FROM segments) AS segments,
    (SELECT count(*) FROM links) AS links,
    (SELECT count(*) FROM (SELECT DISTINCT low_end, high_end FROM _link_ends)) AS distinct_links,
    (SELECT count(*) FROM containments) AS containments,
    (SELECT count(*) FROM jumps) AS jumps,
    (SELECT count(*) FROM paths) AS paths,
    (SELECT coalesce(sum(n_steps), 0) FROM paths) AS steps,
    sizes.*,
    (SELECT round((g + c) / nullif(a + c + g + t, 0), 6) FROM _base_counts) AS gc,
    shape.*
FROM _length_stats('lengths') AS sizes, _topology AS shape
