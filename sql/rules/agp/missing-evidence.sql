-- Severity: warning
-- Checks: In AGP 2, a gap has a ninth column.
-- Why: It states the evidence for the linkage.
-- Fix: Name the evidence, or write `unspecified`; for a gap that breaks a scaffold, `na`: `gfarrow edit` with `UPDATE
--   agp SET linkage_evidence = if(linkage = 'yes', 'unspecified', 'na') WHERE linkage IS NOT NULL AND linkage_evidence
--   IS NULL`.
-- NCBI: w60, w56
-- Submission: error
SELECT unnest(lines) AS line, format('the {} gap has no linkage evidence', gap_type) AS message
FROM _valid_gap_kinds
WHERE version != '1.1' AND evidence IS NULL
