-- Severity: warning
-- Checks: A scaffold's only component, if it is used from base 1, has orientation +. With --mode unplaced this is an
--   error.
-- Why: With no neighbour, nothing calls for another orientation.
-- Fix: Write +, unless a map places the scaffold the other way round.
-- NCBI: w51
-- Submission: error
-- Needs: _odd_components
SELECT
    line,
    format(
        '{} is alone in its scaffold, but has orientation {}',
        component_id, orientation
    ) AS message,
    if(_options.mode = 'unplaced' OR submission, 'error', 'warning') AS severity
FROM _odd_components, _options
WHERE alone AND component_beg = 1 AND orientation != '+'
