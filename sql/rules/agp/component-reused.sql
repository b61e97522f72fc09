-- Severity: warning
-- Checks: A component that is not a draft (A, D or P) is used once in a scaffold.
-- Why: Only a draft is expected to come in several spans.
-- Fix: Split the component into sequences of their own, if the break is meant.
-- NCBI: w37
-- Submission: error
-- Needs: _reused_components
SELECT line, format('{} is already used on line {}', component_id, previous_line) AS message
FROM _reuses
WHERE first_overlapping_line = line AND scaffold_id = previous_scaffold_id AND component_type NOT IN ('A', 'D', 'P')
    AND if(orientation = '-', component_end = lowest_end, component_beg = highest_beg)  -- else it is out of order
