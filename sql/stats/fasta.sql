-- The statistics of a FASTA file.
SELECT
    (SELECT count(*) FROM sequences) AS sequences,
    sizes.*,
    round((g + c) / nullif(a + c + g + t, 0), 6) AS gc,
    n AS n_bases
FROM (WITH lengths AS (SELECT length FROM sequences) FROM _length_stats('lengths')) AS sizes, _base_counts
