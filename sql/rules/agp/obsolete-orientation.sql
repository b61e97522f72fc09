-- Severity: warning
-- Checks: AGP 2 writes an unknown orientation as ?, not as 0.
-- Why: 0 belongs to AGP 1.1.
-- Fix: Write ?: `gfarrow edit` with `UPDATE agp SET orientation = '?' WHERE orientation = '0'`.
-- NCBI: w55
-- Submission: error
WITH suspects AS (
    FROM _valid_rows WHERE orientation = '0'
)
SELECT line, format('the orientation 0 of {} is written ? in AGP 2', component_id) AS message
FROM suspects, _version
WHERE version != '1.1' AND line >= version_line
