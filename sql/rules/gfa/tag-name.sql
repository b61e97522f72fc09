-- Severity: warning
-- Checks: A tag's name is a letter and then a letter or digit. GFA2 also lets it start with a digit.
-- Why: Parsers that find the type by its position misread or refuse other names.
-- Fix: Rename the tag.
-- Needs: _odd_tags
SELECT line, format('the tag name {} is not a letter and then a letter or digit', _quoted(name)) AS message
FROM _tag_fields, _file
WHERE NOT regexp_full_match(name, '[A-Za-z][A-Za-z0-9]')
    AND NOT (_file.format = 'gfa2' AND regexp_full_match(name, '[A-Za-z0-9]{2}'))
