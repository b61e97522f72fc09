-- Severity: warning
-- Checks: AGP 2 has no clone or fragment gap.
-- Why: Those types belong to AGP 1.1.
-- Fix: `gfarrow convert --agp-version 2.1` replaces them.
-- NCBI: w57
-- Submission: error
SELECT unnest(lines) AS line, format('the gap type {} belongs to AGP 1.1', gap_type) AS message
FROM _valid_gap_kinds
WHERE version != '1.1' AND gap_type IN ('clone', 'fragment')
