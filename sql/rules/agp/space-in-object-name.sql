-- Severity: warning
-- Checks: An object's name has no space.
-- Why: FASTA and GFA end a name at its first space.
-- Fix: Rename the object: `gfarrow edit` with `UPDATE agp SET object = replace(object, ' ', '_')`.
-- NCBI: w53
-- Submission: error
SELECT line, format('the name ''{}'' has a space in it', object) AS message
FROM _object_ends
WHERE opens AND contains(object, ' ')
