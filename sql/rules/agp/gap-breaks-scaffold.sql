-- Severity: error
-- Checks: With --mode scaffold or unplaced, no gap breaks a scaffold.
-- Why: Each object is to be one scaffold.
-- Fix: Split the object at the gap, or state the linkage.
-- NCBI: e20
-- Needs: _odd_gaps
SELECT line, format('a ''{} no'' gap cannot lie inside a scaffold', gap_type) AS message
FROM _odd_gaps
WHERE breaks AND mode IN ('scaffold', 'unplaced')
