-- Severity: error
-- Checks: No base lies between one row's end and the next row's start.
-- Why: Those bases of the object are undefined.
-- Fix: Add a gap row, or close the hole with `gfarrow edit --renumber`.
-- NCBI: e17
SELECT line, format('no row covers bases {}-{} of {}', previous_object_end + 1, object_beg - 1, object) AS message
FROM _valid_rows
WHERE object_beg > previous_object_end + 1
