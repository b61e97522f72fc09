-- Severity: warning
-- Checks: With --objects, every sequence of that file is an object.
-- Why: The AGP file describes only part of the assembly.
-- Fix: Add rows for it, or remove the sequence.
-- NCBI: uncoded
-- Submission: error
-- Needs: _listed_objects
SELECT NULL::BIGINT AS line, format('no row describes the sequence {}', object) AS message
FROM _listed_objects ANTI JOIN agp USING (object)
