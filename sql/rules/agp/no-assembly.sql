-- Severity: warning
-- Checks: Some row starts after base 1 of its object or of its component.
-- Why: Otherwise the file joins nothing, and only renames its components.
-- Fix: Submit the sequences alone, under the names that you want.
-- NCBI: w65
-- Submission: error
-- Needs: _odd_file
SELECT
    NULL::BIGINT AS line,
    'every row starts at base 1 of both its object and its component, so nothing is joined' AS message
FROM _odd_file
WHERE all_from_one AND NOT malformed
