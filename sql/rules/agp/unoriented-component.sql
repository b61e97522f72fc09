-- Severity: error
-- Checks: Only a component that is a scaffold by itself has the orientation ?, 0 or na.
-- Why: Turning it round would change the scaffold. It is built as +.
-- Fix: Orient it, or put gaps that break the scaffold on both sides.
-- NCBI: e16
SELECT line, format('{} has orientation {}, but is not alone in its scaffold', component_id, orientation) AS message
FROM _valid_rows
WHERE linked AND orientation NOT IN ('+', '-')
