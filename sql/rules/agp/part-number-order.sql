-- Severity: error
-- Checks: Part numbers rise by one from row to row.
-- Why: Rows may be missing, repeated or out of order.
-- Fix: Check that no row is lost or misplaced, and number them again with `gfarrow edit --renumber`.
-- NCBI: e15
SELECT line, format('part {} of {} follows part {}', part_number, object, previous_part_number) AS message
FROM _valid_rows
WHERE part_number != previous_part_number + 1
    -- A missing, repeated or misplaced row shifts both the same way, and range-hole or range-overlap says so.
    AND sign(part_number - previous_part_number - 1) != sign(object_beg - previous_object_end - 1)
