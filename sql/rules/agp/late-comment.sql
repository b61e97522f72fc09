-- Severity: warning
-- Checks: In AGP 2, comment lines come before the first row.
-- Why: The specification allows them only there.
-- Fix: Move the comment to the top.
-- NCBI: w54
-- Needs: other_lines, _odd_comments
SELECT line, 'the comment comes after the first row' AS message
FROM _odd_comments
WHERE stated IS NULL
