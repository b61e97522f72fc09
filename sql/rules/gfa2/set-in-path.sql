-- Severity: error
-- Checks: A path lists no set.
-- Why: A set has no order, so the path cannot be expanded, and has no steps.
-- Fix: List the segments in order, or make the set an O line.
-- Needs: groups, _inner_sets
SELECT
    path.line,
    format('{} lists set {}, which has no order', _group_title('O', path.name), _quoted(min(sets.name))) AS message
FROM _inner_sets JOIN groups AS path USING (group_id) JOIN groups AS sets ON sets.group_id = inner_id
WHERE path.record_type = 'O'
GROUP BY path.line, path.name
