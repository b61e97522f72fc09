-- Severity: error
-- Checks: Every field after the required ones has the form NAME:TYPE:VALUE.
-- Why: Anything else there is a stray or misplaced column, or the start of a line whose newline was lost.
-- Fix: Remove the field, or write it as a tag such as co:Z:text.
-- Needs: _tag_forms
WITH suspects AS (
    FROM _tag_forms WHERE name IS NULL
)
SELECT
    line,
    format(
        'the {} line has {} where a tag should be{}',
        record_type,
        if(min(field) = '', 'an empty field', '''' || _quoted(min(field)) || ''''),
        if(count(*) > 1, format(', and {} more such', count(*) - 1), '')
    ) AS message
FROM suspects JOIN _tag_lines USING (pattern)
GROUP BY line, record_type
