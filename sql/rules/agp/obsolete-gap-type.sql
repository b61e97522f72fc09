-- Severity: warning
-- Checks: AGP 2 has no clone or fragment gap.
-- Why: Those types belong to AGP 1.1.
-- Fix: `gfarrow convert --agp-version 2.1` replaces them.
-- NCBI: w57
-- Submission: error
-- Needs: _odd_gaps
SELECT line, format('the gap type {} belongs to AGP 1.1', gap_type) AS message
FROM _odd_gaps
WHERE major = '2' AND gap_type IN ('clone', 'fragment')
