-- Severity: warning
-- Checks: In AGP 1.1, a gap's ninth column is empty.
-- Why: Evidence came with AGP 2, so the file may mix versions.
-- Fix: Make the whole file AGP 2.1, or empty the column: `gfarrow edit` with `UPDATE agp SET linkage_evidence = NULL`.
-- NCBI: w43
SELECT
    unnest(lines) AS line,
    format('the gap has ''{}'' in column 9, which AGP 1.1 leaves empty', _excerpt(evidence)) AS message
FROM _valid_gap_kinds
WHERE version = '1.1' AND evidence IS NOT NULL
