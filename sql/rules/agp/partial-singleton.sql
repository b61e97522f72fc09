-- Severity: warning
-- Checks: An unplaced scaffold with one component uses all of it. Unplaced means --mode unplaced, or a name that starts
--   with "un".
-- Why: The rest of the component is missing from the assembly.
-- Fix: Use the whole component, or trim the component itself.
-- NCBI: w50
-- Submission: error
WITH suspects AS (
    FROM _valid_rows, _options
    WHERE scaffold_components = 1 AND after_valid AND before_valid AND (mode = 'unplaced' OR object ILIKE 'un%')
)
SELECT
    line,
    format(
        'the unplaced scaffold uses only {}-{} of {}{}',
        component_beg, component_end, component_id, coalesce(format(' ({} bases)', length), '')
    ) AS message
FROM suspects LEFT JOIN _component_lengths USING (component_id)
WHERE component_beg > 1 OR component_end < length
