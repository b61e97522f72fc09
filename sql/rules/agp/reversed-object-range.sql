-- Severity: error
-- Checks: object_beg is not above object_end.
-- Why: Object coordinates always ascend, whatever the orientation.
-- Fix: Correct the coordinates; `gfarrow edit --renumber` recomputes them.
-- NCBI: e08
SELECT line, format('object_end {} is below object_beg {}', object_end, object_beg) AS message
FROM _readable_rows
WHERE object_end < object_beg
