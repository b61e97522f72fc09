-- Severity: warning
-- Checks: No tag occurs twice on one line.
-- Why: Some tools take the first value and some the last. gfarrow's column has the first.
-- Fix: Keep one of them.
-- Needs: _tag_forms
WITH suspects AS (
    SELECT pattern, name FROM _tag_forms WHERE name IS NOT NULL GROUP BY ALL HAVING count(*) > 1
)
SELECT line, 'the line repeats ' || string_agg(_quoted(name), ', ' ORDER BY name) AS message
FROM suspects JOIN _tag_lines USING (pattern)
GROUP BY line
