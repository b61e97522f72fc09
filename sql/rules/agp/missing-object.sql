-- Severity: error
-- Checks: With --objects, every object is in that file.
-- Why: The two files describe different assemblies.
-- Fix: Correct the name, or add the sequence.
-- NCBI: g77
-- Needs: _given_objects
SELECT first_line AS line, format('{} is not among the objects', object) AS message
FROM _object_ends ANTI JOIN _given_objects USING (object)
WHERE sound
