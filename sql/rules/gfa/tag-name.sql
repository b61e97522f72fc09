-- Severity: warning
-- Checks: A tag's name is a letter and then a letter or digit. GFA2 also lets it start with a digit.
-- Why: Parsers that find the type by its position misread or refuse other names.
-- Fix: Rename the tag.
-- Needs: _tag_forms
WITH suspects AS (
    FROM _tag_forms WHERE NOT regexp_full_match(name, '[A-Za-z][A-Za-z0-9]')
)
SELECT line, format('the tag name {} is not a letter and then a letter or digit', _quoted(name)) AS message
FROM suspects JOIN _tag_lines USING (pattern), _file
WHERE NOT (_file.format = 'gfa2' AND regexp_full_match(name, '[A-Za-z0-9]{2}'))
