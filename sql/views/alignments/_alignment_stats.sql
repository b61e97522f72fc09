-- The statistics that need no graph. A read is known by its name up to the first space, and counts if it has a
-- primary alignment; `mean_mapq` counts any other line as 0. These are the definitions of gaftools.
WITH totals AS (
    SELECT
        count(*) AS alignments,
        count(*) FILTER (n_steps = 0) AS unmapped,
        count(*) FILTER (is_primary) AS "primary",
        coalesce(sum(matches) FILTER (is_primary), 0) AS aligned_bases,
        round(coalesce(sum(mapq) FILTER (is_primary), 0) / nullif(count(*), 0), 6) AS mean_mapq,
        coalesce(sum(n_steps), 0) AS steps
    FROM _ranked_alignments
),
best AS (
    SELECT
        max(matches / nullif(block_length, 0)) AS identity,
        max((query_end - query_start) / nullif(query_length, 0)) AS aligned_share
    FROM _ranked_alignments
    WHERE is_primary
    GROUP BY if(contains(query_name, ' '), split_part(query_name, ' ', 1), query_name)
),
reads AS (
    SELECT
        count(*) AS reads,
        round(avg(identity), 6) AS mean_identity,
        round(avg(aligned_share), 6) AS mean_aligned_share
    FROM best
)
SELECT
    alignments,
    reads,
    unmapped,
    "primary",
    alignments - unmapped - "primary" AS secondary,
    aligned_bases,
    steps,
    mean_mapq,
    mean_identity,
    mean_aligned_share,
    operations.*
FROM totals POSITIONAL JOIN reads POSITIONAL JOIN (SELECT sum(COLUMNS(*)) FROM _cigar_counts) AS operations
