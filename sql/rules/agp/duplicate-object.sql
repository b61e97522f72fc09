-- Severity: error
-- Checks: An object's rows are all together.
-- Why: Two runs with one name are two objects, or one that was torn apart.
-- Fix: Rename one of them, or bring the rows together.
-- NCBI: e12
SELECT line, format('object {} already has rows from line {}', object, first_line) AS message
FROM _object_ends
WHERE opens AND line > first_line
