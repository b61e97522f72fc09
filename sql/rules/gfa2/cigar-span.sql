-- Severity: error
-- Checks: A CIGAR covers both of its intervals exactly: M and D the first, M and I the second.
-- Why: Otherwise the positions and the alignment contradict each other.
-- Fix: Correct one of them. If the two lengths are each other's, exchange I and D.
-- Needs: edges | fragments, _odd_alignments
WITH cigars AS (
    SELECT *, cigar_from_length(alignment) AS from_cigar, cigar_to_length(alignment) AS to_cigar
    FROM _odd_alignments
    WHERE sound AND from_span IS NOT NULL AND to_span IS NOT NULL
        AND regexp_full_match(alignment, '([0-9]+[MIDNSHPX=])+')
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
FROM cigars
WHERE from_cigar IS DISTINCT FROM from_span OR to_cigar IS DISTINCT FROM to_span
