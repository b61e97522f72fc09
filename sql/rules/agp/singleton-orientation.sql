-- Severity: warning
-- Checks: A scaffold's only component, if it is used from base 1, has orientation +. With --mode unplaced this is an
--   error.
-- Why: With no neighbour, nothing calls for another orientation.
-- Fix: Write +, unless a map places the scaffold the other way round: `gfarrow edit` with `UPDATE agp SET orientation =
--   '+' WHERE line = N`.
-- NCBI: w51
-- Submission: error
WITH suspects AS (
    FROM _valid_rows
    WHERE scaffold_components = 1 AND after_valid AND before_valid AND component_beg = 1 AND orientation != '+'
)
SELECT
    line,
    format('{} is alone in its scaffold, but has orientation {}', component_id, orientation) AS message,
    if(mode = 'unplaced' OR submission, 'error', 'warning') AS severity
FROM suspects, _options
