-- Severity: error
-- Checks: With --objects, an object's last row ends at the length of its sequence.
-- Why: The two files describe different assemblies.
-- Fix: Build the sequences again from the AGP file, or correct its rows.
-- NCBI: g78
-- Needs: _listed_objects
SELECT
    last_line AS line,
    format('{} ends at {}, but its sequence has {} bases', object, ends.length, listed.length) AS message
FROM _object_lengths AS ends JOIN _listed_objects AS listed USING (object)
WHERE ends.length != listed.length
