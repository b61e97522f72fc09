-- Severity: warning
-- Checks: A tag's value is written as its type requires: not empty, an integer without exponent or point, a float
-- that is a finite decimal number, hexadecimal digits in upper case.
-- Why: gfarrow reads 1.5e+06 as 1500000, but other tools read it as 1 or refuse it.
-- Fix: Write the value in the standard form, or drop the tag.
-- Needs: _tag_forms
WITH suspects AS (
    FROM _tag_forms
    WHERE value = '' OR CASE type
        WHEN 'i' THEN NOT regexp_full_match(value, '[-+]?[0-9]+')
        WHEN 'f' THEN NOT _is_decimal(value)
        WHEN 'H' THEN regexp_full_match(value, '([0-9A-Fa-f]{2})+') AND value <> upper(value)
        WHEN 'B' THEN regexp_full_match(value, '[cCsSiIf]')
    END
),
described AS (
    SELECT
        pattern,
        _quoted(field) || CASE
            WHEN value = '' OR type = 'B' THEN ' has no value'
            WHEN type = 'i' THEN ' is not a plain integer; it is read as ' || _whole_number(value)
            WHEN type = 'f' THEN ' is not a plain decimal number; it is read as ' || _real_number(value)
            ELSE ' has hexadecimal digits in lower case'
        END AS message
    FROM suspects, _file
    -- GFA2's grammar allows empty text.
    WHERE contains('AifZJHB', type) AND NOT (type = 'Z' AND _file.format = 'gfa2')
)
SELECT line, message
FROM described JOIN _tag_lines USING (pattern)
-- A number that cannot be read at all is an error.
WHERE message IS NOT NULL
