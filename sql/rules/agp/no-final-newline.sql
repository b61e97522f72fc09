-- Severity: warning
-- Checks: The last line ends in a newline.
-- Why: The file may have been cut short.
-- Fix: Check that the last row is whole, and end it with a newline.
-- NCBI: w42
SELECT lines AS line, 'the last line has no newline' AS message
FROM _file
WHERE NOT final_newline
