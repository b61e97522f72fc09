-- Severity: warning
-- Checks: A CIGAR has only the operations M, D, I and P.
-- Why: GFA2 has no others. gfarrow reads them as in SAM, but strict parsers refuse the line.
-- Fix: Write M for = and X, and leave clipped bases out of the interval.
-- Needs: edges | fragments
WITH suspects AS (
    SELECT alignment FROM _distinct_alignments WHERE is_cigar AND regexp_matches(alignment, '[NSHX=]')
)
SELECT
    line,
    format('the CIGAR {} has the operation {}, which GFA2 lacks', _quoted(alignment), regexp_extract(alignment, '[NSHX=]'))
        AS message
FROM _alignments SEMI JOIN suspects USING (alignment)
