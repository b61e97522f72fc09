-- Severity: error
-- Checks: Every field after the required ones has the form NAME:TYPE:VALUE.
-- Why: Anything else there is a stray or misplaced column, or the start of a line whose newline was lost.
-- Fix: Remove the field, or write it as a tag such as co:Z:text.
-- Needs: _odd_tags
SELECT
    line,
    format(
        'the {} line has {} where a tag should be{}',
        record_type,
        if(min(field) = '', 'an empty field', '''' || _quoted(min(field)) || ''''),
        if(count(*) > 1, format(', and {} more such', count(*) - 1), '')
    ) AS message
FROM _tag_fields
WHERE name IS NULL
GROUP BY line, record_type
