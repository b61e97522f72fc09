-- Severity: warning
-- Checks: A gap of type U has length 100.
-- Why: The sequence databases write every gap of unknown size so.
-- Fix: Use type N if the size is an estimate, or make it 100: `gfarrow edit --renumber` with `UPDATE agp SET gap_length
--   = 100 WHERE component_type = 'U'`.
-- NCBI: w48
SELECT line, format('the gap of unknown size has length {}, not 100', gap_length) AS message
FROM _valid_rows
WHERE component_type = 'U' AND gap_length != 100
