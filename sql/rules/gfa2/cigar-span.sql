-- Severity: error
-- Checks: A CIGAR covers both of its intervals exactly: M and D the first, M and I the second.
-- Why: Otherwise the positions and the alignment contradict each other.
-- Fix: Correct one of them. If the two lengths are each other's, exchange I and D.
-- Needs: edges | fragments
WITH suspects AS (
    SELECT *, cigar_from_length(alignment) AS from_cigar, cigar_to_length(alignment) AS to_cigar
    FROM _distinct_alignments
    WHERE is_cigar AND from_span >= 0 AND to_span >= 0
        AND (from_cigar IS DISTINCT FROM from_span OR to_cigar IS DISTINCT FROM to_span)
)
SELECT
    line,
    format(
        'the CIGAR {} covers {} and {} bases, but the intervals on {} and {} have {} and {}',
        _quoted(alignment),
        coalesce(from_cigar::VARCHAR, 'too many'),
        coalesce(to_cigar::VARCHAR, 'too many'),
        _quoted(from_name),
        _quoted(to_name),
        from_span,
        to_span
    ) AS message
FROM _alignments JOIN suspects USING (alignment, from_span, to_span)
ANTI JOIN _found_interval_out_of_range USING (line)
