-- Severity: error
-- Checks: Every field after the twelfth has the form NAME:TYPE:VALUE, with a number for the types i and f.
-- Why: Anything else is a stray column, a value that reads as NULL, or the start of a line whose newline was lost.
-- Fix: Remove the field, or write it as a tag such as co:Z:text.
-- Needs: _tag_forms
WITH suspects AS (
    FROM _tag_forms
    WHERE name IS NULL OR CASE type
        WHEN 'i' THEN _whole_number(value) IS NULL
        WHEN 'f' THEN _real_number(value) IS NULL AND NOT regexp_full_match(value, '(?i)[-+]?(nan|inf)')
    END
)
SELECT
    line,
    format(
        '''{}'' is not {}{}',
        _quoted(min(field)),
        arg_min(CASE type WHEN 'i' THEN 'a whole number' WHEN 'f' THEN 'a number' ELSE 'a tag' END, field),
        _in_all(count(*), 'fields')
    ) AS message
FROM suspects JOIN _tag_lines USING (pattern)
GROUP BY line
