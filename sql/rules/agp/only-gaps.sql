-- Severity: warning
-- Checks: An object has a component.
-- Why: Its sequence would be nothing but Ns.
-- Fix: Delete the object, or restore its components.
-- NCBI: w34
-- Submission: error
-- Needs: _odd_places
SELECT line, format('{} has no component', object) AS message
FROM _odd_places ANTI JOIN _reopened USING (object)
WHERE opens AND only_gaps AND after_sound AND before_sound
