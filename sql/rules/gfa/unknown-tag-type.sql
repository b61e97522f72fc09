-- Severity: warning
-- Checks: A tag's type is one of A, i, f, Z, J, H and B.
-- Why: Strict parsers refuse the line. gfarrow reads the value as text.
-- Fix: Correct the letter; case matters, and text is Z.
-- Needs: _tag_forms
WITH suspects AS (
    FROM _tag_forms WHERE NOT contains('AifZJHB', type)
)
SELECT line, format('tag {} has the unknown type {}, and is read as text', _quoted(name), type) AS message
FROM suspects JOIN _tag_lines USING (pattern)
