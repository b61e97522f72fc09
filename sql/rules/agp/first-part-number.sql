-- Severity: error
-- Checks: An object's first row is part 1.
-- Why: Rows may be missing, or the count ran on from the object before.
-- Fix: Number each object's rows from 1.
-- NCBI: e14
-- Needs: _odd_places
SELECT line, format('the first part of {} is number {}, not 1', object, part_number) AS message
FROM _odd_places ANTI JOIN _reopened USING (line)
WHERE opens AND after_sound AND part_number != 1 AND object_beg = 1  -- else rows are missing, and object-start says so
