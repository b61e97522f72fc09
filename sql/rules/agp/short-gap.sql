-- Severity: warning
-- Checks: A gap of known size has at least 10 bases.
-- Why: A few Ns are more often uncertain bases than a gap.
-- Fix: Leave them inside the component, if that is what they are.
-- NCBI: w52
SELECT line, format('the gap has only {} bases', gap_length) AS message
FROM _valid_rows
WHERE gap_length < 10 AND component_type = 'N'
