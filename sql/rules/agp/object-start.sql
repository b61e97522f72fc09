-- Severity: error
-- Checks: An object's first row starts at base 1.
-- Why: The bases before it are undefined.
-- Fix: Add the missing rows, or shift the coordinates.
-- NCBI: e13
-- Needs: _odd_places
SELECT line, format('{} starts at {}, not at 1', object, object_beg) AS message
FROM _odd_places ANTI JOIN _reopened USING (line)
WHERE opens AND after_sound AND object_beg != 1
