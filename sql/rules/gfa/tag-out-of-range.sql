-- Severity: error
-- Checks: The numbers of a B array fit its element type, an i value fits in 64 bits and an f value in a float.
-- Why: A reader that stores them in that type gets other numbers.
-- Fix: Use a wider type, or correct the number.
-- Needs: _tag_forms
WITH suspects AS (
    -- A 0 may stand for any short number, and those all fit.
    FROM _tag_forms WHERE type IN ('B', 'i', 'f') AND value <> '0'
),
kinds(kind, description, low, high) AS (
    VALUES
        ('Bc', 'a whole number from -128 to 127', -128, 127),
        ('BC', 'a whole number from 0 to 255', 0, 255),
        ('Bs', 'a whole number from -32768 to 32767', -32768, 32767),
        ('BS', 'a whole number from 0 to 65535', 0, 65535),
        ('Bi', 'a whole number from -2147483648 to 2147483647', -2147483648, 2147483647),
        ('BI', 'a whole number from 0 to 4294967295', 0, 4294967295),
        ('i', 'a 64-bit integer', -9223372036854775808, 9223372036854775807),
        ('Bf', 'a single-precision float', NULL, NULL),
        ('f', 'a single-precision float', NULL, NULL)
),
lists AS (
    SELECT
        pattern,
        name,
        if(type = 'B', 'B' || value[1], type) AS kind,
        if(type = 'B', string_split(value[3:], ','), [value]) AS numbers
    FROM suspects
    -- Other rules report what is not written as numbers.
    WHERE CASE type
        WHEN 'i' THEN regexp_full_match(value, '[-+]?[0-9]+')
        WHEN 'f' THEN _is_decimal(value)
        ELSE value[2] = ',' AND list_bool_and([_is_decimal(number) FOR number IN string_split(value[3:], ',')])
    END
),
misfits AS (
    SELECT pattern, name, description, min(number) AS number
    FROM (SELECT pattern, name, kind, unnest(numbers) AS number FROM lists) JOIN kinds USING (kind)
    WHERE NOT coalesce(
        if(low IS NULL, abs(_real_number(number)) < 3.4028236e38, _whole_number(number) BETWEEN low AND high), false
    )
    GROUP BY pattern, name, description
)
SELECT line, format('tag {} holds {}, which is not {}', _quoted(name), _quoted(number), description) AS message
FROM misfits JOIN _tag_lines USING (pattern)
