-- Severity: warning
-- Checks: The spans of a component that is not a draft (A, D or P) follow each other in a scaffold as they do in the
--   component.
-- Why: The scaffold rearranges a sequence whose order was taken as known.
-- Fix: Check the order and orientation, or split the component.
-- NCBI: w36
-- Submission: error
-- Needs: _reused_components
SELECT
    line,
    format(
        'the span {}-{} of {} is out of order with its earlier spans, the last on line {}',
        component_beg, component_end, component_id, previous_line
    ) AS message
FROM _reuses
WHERE first_overlapping_line = line AND scaffold_id = previous_scaffold_id AND component_type NOT IN ('A', 'D', 'P')
    AND if(orientation = '-', component_end > lowest_end, component_beg < highest_beg)
