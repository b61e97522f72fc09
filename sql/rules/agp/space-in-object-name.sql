-- Severity: warning
-- Checks: An object's name has no space.
-- Why: FASTA and GFA end a name at its first space.
-- Fix: Rename the object.
-- NCBI: w53
-- Submission: error
-- Needs: _odd_places
SELECT line, format('the name ''{}'' has a space in it', object) AS message
FROM _odd_places
WHERE opens AND contains(object, ' ')
