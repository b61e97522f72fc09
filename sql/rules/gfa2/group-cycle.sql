-- Severity: error
-- Checks: No group contains itself, directly or through other groups.
-- Why: Its expansion would never end. A path that reaches such a cycle has no steps.
-- Fix: Remove one of the items that close the cycle.
-- Needs: groups
WITH suspects AS (
    SELECT group_id, cycle FROM _group_nesting WHERE cycle IS NOT NULL
),
-- Each cycle is reported at its first group, with the first item there that leads on round it.
onward AS (
    SELECT cycle, arg_min(others.line, item) AS next_line
    FROM group_items AS items
    JOIN _other_ids AS others USING (item_id)
    JOIN suspects ON suspects.group_id = others.group_id AND cycle = items.group_id
    GROUP BY cycle
)
SELECT
    first.line,
    format(
        '{} contains itself{}',
        _group_title(first.record_type, first.name),
        if(next.line = first.line, '', ', through ' || _group_title(next.record_type, next.name))
    ) AS message
FROM onward JOIN groups AS first ON first.group_id = cycle JOIN groups AS next ON next.line = next_line
