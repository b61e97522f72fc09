-- Severity: error
-- Checks: With --objects, every object is in that file.
-- Why: The two files describe different assemblies.
-- Fix: Correct the name, or add the sequence.
-- NCBI: g77
-- Needs: _listed_objects
SELECT first_line AS line, format('{} is not among the objects', object) AS message
FROM _object_lengths ANTI JOIN _listed_objects USING (object)
WHERE valid_rows > 0
