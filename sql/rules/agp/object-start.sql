-- Severity: error
-- Checks: An object's first row starts at base 1.
-- Why: The bases before it are undefined.
-- Fix: Add the missing rows, or shift the coordinates with `gfarrow edit --renumber`.
-- NCBI: e13
SELECT line, format('{} starts at {}, not at 1', object, object_beg) AS message
FROM _object_ends
WHERE line = first_line AND after_valid AND object_beg != 1
