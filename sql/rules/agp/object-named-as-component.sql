-- Severity: warning
-- Checks: An object's name differs from that of its component.
-- Why: A submission needs one name for each sequence. Here the two are kept apart.
-- Fix: Rename the object: `gfarrow edit` with `UPDATE agp SET object = 'scaffold_' || object WHERE object IN (SELECT
--   object FROM agp WHERE object = component_id)`.
-- NCBI: w47
-- Submission: error
SELECT line, format('{} is the name of both the object and its component', object) AS message
FROM _valid_rows
WHERE component_id = object
