-- Severity: error
-- Checks: A sequence has only letters and dashes.
-- Why: Anything else is counted as a base, which shifts every position after it.
-- Fix: Write pads as dashes, and remove numbers and other marks.
SELECT line, format('the sequence of {} has "{}", which is neither a letter nor a dash', label, stranger) AS message
FROM _contigs
WHERE stranger IS NOT NULL
