-- Severity: warning
-- Checks: An object has a component.
-- Why: Its sequence would be nothing but Ns.
-- Fix: Restore its components, or delete the object: `gfarrow edit` with `DELETE FROM agp WHERE object NOT IN (SELECT
--   object FROM components)`.
-- NCBI: w34
-- Submission: error
SELECT line, format('{} has no component', object) AS message
FROM _object_ends
WHERE opens AND runs = 1 AND after_valid AND before_valid AND object_gaps = object_rows
