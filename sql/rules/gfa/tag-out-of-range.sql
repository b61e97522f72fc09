-- Severity: error
-- Checks: The numbers of a B array fit its element type, an i value fits in 64 bits and an f value in a float.
-- Why: A reader that stores them in that type gets other numbers.
-- Fix: Use a wider type, or correct the number.
-- Needs: _odd_tags
WITH kinds(kind, description, low, high) AS (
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
numbers AS (
    SELECT
        line,
        name,
        if(type = 'B', 'B' || value[1], type) AS kind,
        unnest(string_split(if(type = 'B', value[3:], value), ',')) AS number
    FROM _tag_fields
    WHERE fit = 'exact' AND type IN ('B', 'i', 'f')
)
SELECT line, format('tag {} holds {}, which is not {}', _quoted(name), _quoted(min(number)), description) AS message
FROM numbers JOIN kinds USING (kind)
WHERE NOT coalesce(
    if(low IS NULL, abs(_real_number(number)) < 3.4028236e38, _whole_number(number) BETWEEN low AND high), false
)
GROUP BY line, name, description
