-- The statistics of an AGP file.
-- Warn: _doubtful_rows
SELECT
    (SELECT version FROM _version) AS version,
    whole.objects,
    scaffold.n AS scaffolds,
    contig.n AS contigs,
    whole.components,
    whole.gaps,
    whole.total_length,
    whole.gap_length,
    scaffold.n50 AS scaffold_n50,
    scaffold.l50 AS scaffold_l50,
    contig.n50 AS contig_n50,
    contig.l50 AS contig_l50,
    whole.longest
FROM
    (
        SELECT
            count(*) AS objects,
            sum(components) AS components,
            sum(gaps) AS gaps,
            coalesce(sum(length), 0) AS total_length,
            sum(gap_length) AS gap_length,
            max(length) AS longest
        FROM objects
    ) AS whole,
    (
        WITH lengths AS (SELECT length FROM scaffolds)
        SELECT *, (SELECT count(*) FROM lengths) AS n FROM _length_stats('lengths')
    ) AS scaffold,
    (
        WITH lengths AS (SELECT length FROM contigs)
        SELECT *, (SELECT count(*) FROM lengths) AS n FROM _length_stats('lengths')
    ) AS contig
