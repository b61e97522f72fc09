-- Severity: warning
-- Checks: Some row starts after base 1 of its object or of its component.
-- Why: Otherwise the file joins nothing, and only renames its components.
-- Fix: Submit the sequences alone, under the names that you want.
-- NCBI: w65
-- Submission: error
WITH suspects AS (
    SELECT true FROM _stored_agp HAVING bool_and(NOT _malformed AND NOT _gap AND object_beg = 1 AND component_beg = 1)
)
SELECT
    NULL::BIGINT AS line,
    'every row starts at base 1 of both its object and its component, so nothing is joined' AS message
FROM suspects, _file
WHERE unreadable = 0
