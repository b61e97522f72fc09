-- Severity: error
-- Checks: Two gaps in a row differ in type or linkage.
-- Why: They are one gap, or the component between them was lost.
-- Fix: Merge them, or restore the component.
-- NCBI: e19
-- Needs: _consecutive_gaps
SELECT line, format('the gap follows another ''{} {}'' gap', gap_type, linkage) AS message
FROM _consecutive_gaps
WHERE gap_type = previous_gap_type AND linkage = previous_linkage
