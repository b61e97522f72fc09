-- Severity: warning
-- Checks: A gap of known size has at least 10 bases.
-- Why: A few Ns are more often uncertain bases than a gap.
-- Fix: Leave them inside the component, if that is what they are.
-- NCBI: w52
-- Needs: _odd_gaps
SELECT line, format('the gap has only {} bases', gap_length) AS message
FROM _odd_gaps
WHERE gap_length < 10 AND component_type = 'N'
