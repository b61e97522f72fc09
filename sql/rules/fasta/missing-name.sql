-- Severity: error
-- Checks: A > line has a name.
-- Why: Nothing can refer to the record.
-- Fix: Name it.
SELECT line, 'the record has no name' AS message
FROM sequences
WHERE name = ''
