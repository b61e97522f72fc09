-- Severity: warning
-- Checks: In AGP 2, a gap has a ninth column.
-- Why: It states the evidence for the linkage.
-- Fix: Name the evidence, or write `unspecified`; for a gap that breaks a scaffold, `na`.
-- NCBI: w60, w56
-- Submission: error
-- Needs: _odd_gaps
SELECT line, format('the {} gap has no linkage evidence', gap_type) AS message
FROM _odd_gaps
WHERE major = '2' AND linkage_evidence IS NULL
