-- Severity: error
-- Checks: A tag's value is of its type.
-- Why: The value cannot be read as what it claims to be.
-- Fix: Correct the value or the type letter.
-- Needs: _odd_tags
SELECT
    line,
    format(
        'the value of {} is not {}{}',
        _quoted(field),
        CASE type
            WHEN 'A' THEN 'one character'
            WHEN 'i' THEN 'a whole number'
            WHEN 'f' THEN 'a number'
            WHEN 'H' THEN 'pairs of hexadecimal digits'
            ELSE 'one of the letters cCsSiIf and then numbers, each after a comma'
        END,
        if(regexp_matches(value, ' \w+:\w:'), '; tags are separated by tabs, not spaces', '')
    ) AS message
FROM _tag_fields
WHERE fit = 'wrong'
