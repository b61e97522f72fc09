-- Severity: error
-- Checks: No tag occurs twice on one line.
-- Why: Some tools take the first value and some the last. gfarrow's column has the first.
-- Fix: Keep one of them.
-- Needs: _odd_tags
SELECT line, format('tag {} occurs {} times on the line', _quoted(name), count(*)) AS message
FROM _tag_fields
WHERE name IS NOT NULL
GROUP BY line, name
HAVING count(*) > 1
