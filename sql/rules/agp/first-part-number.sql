-- Severity: error
-- Checks: An object's first row is part 1.
-- Why: Rows may be missing, or the count ran on from the object before.
-- Fix: Number each object's rows from 1; `gfarrow edit --renumber` does.
-- NCBI: e14
SELECT line, format('the first part of {} is number {}, not 1', object, part_number) AS message
FROM _object_ends
WHERE line = first_line AND after_valid AND part_number != 1
    AND object_beg = 1  -- else rows are missing, and object-start says so
