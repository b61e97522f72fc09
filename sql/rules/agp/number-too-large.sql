-- Severity: error
-- Checks: No number is above 4,294,967,295.
-- Why: NCBI holds positions in 32 bits. The tables and conversions have no such limit.
-- Fix: Check the number. For submission, split a sequence that is truly so long.
-- NCBI: e07
SELECT
    line,
    format(
        '{} is above 4294967295, the most that NCBI takes',
        greatest(object_beg, object_end, part_number, component_beg, component_end, gap_length)
    ) AS message
FROM _readable_rows
WHERE greatest(object_beg, object_end, part_number, component_beg, component_end, gap_length) > 4294967295
