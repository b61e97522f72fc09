-- Severity: error
-- Checks: No tag occurs twice on one line.
-- Why: Some tools take the first value and some the last. gfarrow's column has the first.
-- Fix: Keep one of them.
-- Needs: _tag_forms
WITH suspects AS (
    SELECT pattern, name, count(*) AS times FROM _tag_forms GROUP BY pattern, name HAVING count(name) > 1
)
SELECT line, format('tag {} occurs {} times on the line', _quoted(name), times) AS message
FROM suspects JOIN _tag_lines USING (pattern)
