-- The statistics of read alignments with their graph. A segment is covered if any of its bases is aligned.
-- Warn: _doubtful_spans
FROM _alignment_stats
POSITIONAL JOIN (
    SELECT
        count(*) AS segments,
        count(*) FILTER (bases > 0) AS covered_segments,
        round(coalesce(sum(length) FILTER (bases > 0), 0) / nullif(sum(length), 0), 6) AS covered_share,
        round(sum(bases) / nullif(sum(length), 0), 6) AS mean_coverage
    FROM _alignment_coverage
)
POSITIONAL JOIN (
    SELECT count(*) AS distinct_links, count(*) FILTER (alignments > 0) AS supported_links FROM _link_support
)
