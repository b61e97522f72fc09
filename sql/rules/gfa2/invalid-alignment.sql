-- Severity: error
-- Checks: An alignment is *, a CIGAR or a trace.
-- Why: Anything else cannot be read, and is often a column out of place.
-- Fix: Write a CIGAR like 20M1D9M, a trace like 98,101,40, or *.
-- Needs: edges | fragments
WITH suspects AS (
    SELECT alignment FROM _distinct_alignments WHERE NOT is_cigar AND NOT is_trace
)
SELECT line, format('the alignment {} is neither a CIGAR nor a trace', _quoted(alignment)) AS message
FROM _alignments SEMI JOIN suspects USING (alignment)
