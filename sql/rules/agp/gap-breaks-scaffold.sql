-- Severity: error
-- Checks: With --mode scaffold or unplaced, no gap breaks a scaffold.
-- Why: Each object is to be one scaffold.
-- Fix: Split the object at the gap, or state the linkage.
-- NCBI: e20
-- Needs: _mode
SELECT unnest(lines) AS line, format('a ''{} no'' gap cannot lie inside a scaffold', gap_type) AS message
FROM _valid_gap_kinds, _mode
WHERE breaks_scaffold AND mode IN ('scaffold', 'unplaced')
