-- Severity: warning
-- Checks: Every contig has a sequence, a layout or both.
-- Why: GAF asks for one of them, and a stricter reader will stop here.
-- Fix: Add the sequence. For a clone known only by its length, add an empty <layout>.
SELECT line, label || ' has neither a sequence nor a layout' AS message
FROM _contigs
WHERE NOT has_sequence AND n_members IS NULL
