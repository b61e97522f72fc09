-- Severity: error
-- Checks: A path that lists overlaps has one fewer than it has steps.
-- Why: There is no saying which steps each overlap is between.
-- Fix: List one for each pair of steps, or write * to use the links'.
-- Needs: _path_overlaps
SELECT
    line,
    format('the overlaps of path {} number {}, but its steps need {}', _quoted(name), entries, n_steps - 1) AS message
FROM _path_overlaps
WHERE fault = 'count' AND entries <> n_steps
