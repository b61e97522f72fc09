-- Severity: warning
-- Checks: An object's name differs from that of its component.
-- Why: A submission needs one name for each sequence. Here the two are kept apart.
-- Fix: Rename the object.
-- NCBI: w47
-- Submission: error
-- Needs: _odd_components
SELECT line, format('{} is the name of both the object and its component', object) AS message
FROM _odd_components
WHERE component_id = object
