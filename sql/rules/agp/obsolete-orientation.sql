-- Severity: warning
-- Checks: AGP 2 writes an unknown orientation as ?, not as 0.
-- Why: 0 belongs to AGP 1.1.
-- Fix: Write ?.
-- NCBI: w55
-- Submission: error
-- Needs: _odd_components
SELECT line, format('the orientation 0 of {} is written ? in AGP 2', component_id) AS message
FROM _odd_components, _version
WHERE orientation = '0' AND version != '1.1' AND line >= version_line
