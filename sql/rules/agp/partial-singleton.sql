-- Severity: warning
-- Checks: An unplaced scaffold with one component uses all of it. Unplaced means --mode unplaced, or a name that starts
--   with "un".
-- Why: The rest of the component is missing from the assembly.
-- Fix: Use the whole component, or trim the component itself.
-- NCBI: w50
-- Submission: error
-- Needs: _odd_components
SELECT
    line,
    format(
        'the unplaced scaffold uses only {}-{} of {}{}',
        component_beg, component_end, component_id, coalesce(format(' ({} bases)', length), '')
    ) AS message
FROM _odd_components LEFT JOIN _component_lengths USING (component_id)
WHERE alone AND unplaced AND (component_beg > 1 OR component_end < length)
