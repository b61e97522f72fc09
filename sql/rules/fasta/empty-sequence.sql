-- Severity: warning
-- Checks: A record has a sequence.
-- Why: The file may have been cut short, and many tools refuse an empty record.
-- Fix: Delete the record, or restore its sequence.
SELECT line, format('{} has no sequence', name) AS message
FROM sequences
WHERE length = 0
