-- Severity: error
-- Checks: A path lists no set.
-- Why: A set has no order, so the path cannot be expanded, and has no steps.
-- Fix: List the segments in order, or make the set an O line.
-- Needs: groups
WITH suspects AS (
    SELECT line, name, inner_id FROM _inner_sets JOIN groups USING (group_id) WHERE record_type = 'O'
)
SELECT
    path.line,
    format('{} lists set {}, which has no order', _group_title('O', path.name), _quoted(min(sets.name))) AS message
FROM suspects AS path JOIN groups AS sets ON sets.group_id = inner_id
GROUP BY path.line, path.name
