-- Severity: error
-- Checks: A path that lists overlaps has one fewer than it has steps.
-- Why: There is no saying which steps each overlap is between.
-- Fix: List one for each pair of steps, or write * to use the links': `gfarrow edit` with `UPDATE paths SET overlaps =
--   NULL WHERE line = N`.
-- Needs: _overlap_lists
WITH suspects AS (
    -- A list with as many overlaps as steps gets a warning.
    FROM _overlap_lists WHERE n_steps > 0 AND entries NOT IN (n_steps - 1, n_steps)
)
SELECT
    line,
    format('the overlaps of path {} number {}, but its steps need {}', _quoted(name), entries, n_steps - 1) AS message
FROM suspects ANTI JOIN _found_invalid_overlap USING (line)
