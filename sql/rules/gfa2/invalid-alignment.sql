-- Severity: error
-- Checks: An alignment is *, a CIGAR or a trace.
-- Why: Anything else cannot be read, and is often a column out of place.
-- Fix: Write a CIGAR like 20M1D9M, a trace like 98,101,40, or *.
-- Needs: edges | fragments, _odd_alignments
SELECT line, format('the alignment {} is neither a CIGAR nor a trace', _quoted(alignment)) AS message
FROM _odd_alignments
WHERE NOT is_trace AND NOT regexp_full_match(alignment, '([0-9]+[MIDNSHPX=])+')
