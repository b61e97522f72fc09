-- Severity: error
-- Checks: A tag's value is of its type.
-- Why: The value cannot be read as what it claims to be.
-- Fix: Correct the value or the type letter.
-- Needs: _tag_forms
WITH suspects AS (
    FROM _tag_forms
    WHERE value <> '' AND NOT CASE type
        WHEN 'A' THEN length(value) = 1 AND value <> ' '
        WHEN 'i' THEN regexp_full_match(value, '[-+]?[0-9]+')
        WHEN 'f' THEN _is_decimal(value)
        WHEN 'H' THEN regexp_full_match(value, '([0-9A-Fa-f]{2})+')
        WHEN 'B' THEN regexp_full_match(value, '[cCsSiIf](,[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?)*')
    END
)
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
FROM suspects JOIN _tag_lines USING (pattern)
-- A number that can be read all the same, like 1.5e+06, gets only a warning.
WHERE CASE type WHEN 'i' THEN _whole_number(value) WHEN 'f' THEN _real_number(value) END IS NULL
