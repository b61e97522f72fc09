-- Severity: warning
-- Checks: In AGP 2, a gap that breaks a scaffold has the evidence `na`.
-- Why: Evidence of linkage contradicts linkage no.
-- Fix: Write `scaffold yes` if the neighbours are linked, or else `na`: `gfarrow edit` with `UPDATE agp SET
--   linkage_evidence = 'na' WHERE linkage = 'no'`.
-- NCBI: w56
-- Submission: error
SELECT
    unnest(lines) AS line,
    format('the gap breaks the scaffold, so its evidence should be na, not ''{}''', _excerpt(evidence)) AS message
FROM _valid_gap_kinds
WHERE version != '1.1' AND breaks_scaffold AND evidence != 'na'
