-- Severity: warning
-- Checks: All the spans of a component are in one scaffold.
-- Why: The component itself is evidence that the two scaffolds are linked.
-- Fix: Split the component into sequences of their own, if the break is meant.
-- NCBI: w49
-- Submission: error
-- Needs: _reused_components
SELECT
    line,
    format('{} is also in another scaffold, in {} on line {}', component_id, previous_object, previous_line) AS message
FROM _reuses
WHERE scaffold_id != previous_scaffold_id
