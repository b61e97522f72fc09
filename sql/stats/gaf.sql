-- The statistics of a GAF file. Lengths are the declared ones, of reads and assemblies alike, and a repeated
-- id counts once.
WITH lengths AS (SELECT arg_min(length, _object) AS length FROM _stored_contigs GROUP BY contig_id)
SELECT
    (SELECT count(*) FROM contigs) AS contigs,
    (SELECT count(n_members) FILTER (n_members > 0) FROM contigs) AS assemblies,
    (SELECT count(*) FROM layouts) AS members,
    (SELECT count(*) FROM qualities) AS qualities,
    (SELECT count(*) FROM "overlaps") AS "overlaps",
    (SELECT count(*) FROM relations) AS relations,
    (SELECT count(*) FROM constraints) AS constraints,
    sizes.*,
    (SELECT round((g + c) / nullif(a + c + g + t, 0), 6) FROM _base_counts) AS gc
FROM _length_stats('lengths') AS sizes
