-- Severity: warning
-- Checks: A record has a sequence.
-- Why: The file may have been cut short, and many tools refuse an empty record.
-- Fix: Restore the sequence, or delete the record: `gfarrow edit` with `DELETE FROM sequences WHERE length = 0`.
SELECT line, format('{} has no sequence', name) AS message
FROM sequences
WHERE length = 0
