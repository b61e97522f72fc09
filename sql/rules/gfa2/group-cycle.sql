-- Severity: error
-- Checks: No group contains itself, directly or through other groups.
-- Why: Its expansion would never end. A path that reaches such a cycle has no steps.
-- Fix: Remove one of the items that close the cycle.
-- Needs: groups, _group_faults
SELECT
    first.line,
    format(
        '{} contains itself{}',
        _group_title(first.record_type, first.name),
        if(next.line = first.line, '', ', through ' || _group_title(next.record_type, next.name))
    ) AS message
FROM _group_faults JOIN groups AS first USING (group_id) JOIN groups AS next ON next.group_id = cycle_through
