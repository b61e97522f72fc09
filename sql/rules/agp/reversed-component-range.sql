-- Severity: error
-- Checks: component_beg is not above component_end.
-- Why: Component coordinates always ascend; column 9 gives the strand.
-- Fix: Write - as the orientation if the component is reversed, and swap them: `gfarrow edit` with `UPDATE agp SET
--   component_beg = component_end, component_end = component_beg WHERE component_beg > component_end`.
-- NCBI: e09
SELECT
    line,
    format('component_end {} of {} is below component_beg {}', component_end, component_id, component_beg) AS message
FROM _readable_rows
WHERE component_end < component_beg AND object_end >= object_beg
