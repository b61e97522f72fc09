-- Severity: warning
-- Checks: The mapping quality is at most 255, which stands for unknown.
-- Why: Tools that keep it in a byte misread a larger value.
-- Fix: Write 255 if it is unknown, else at most 254.
SELECT line, format('the mapping quality is {}, which is above 255', mapq) AS message
FROM alignments
WHERE mapq > 255
