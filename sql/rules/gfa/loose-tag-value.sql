-- Severity: warning
-- Checks: A tag's value is spelled as its type requires: not empty, an integer without exponent or point, a float
-- that is a finite decimal number, hexadecimal digits in upper case.
-- Why: gfarrow reads 1.5e+06 as 1500000, but other tools read it as 1 or refuse it.
-- Fix: Write the value in the standard form, or drop the tag.
-- Needs: _odd_tags
SELECT
    line,
    _quoted(field) || CASE
        WHEN value = '' OR type = 'B' THEN ' has no value'
        WHEN type = 'i' THEN ' is not a plain integer; it is read as ' || _whole_number(value)
        WHEN type = 'f' THEN ' is not a plain decimal number; it is read as ' || _real_number(value)
        ELSE ' has hexadecimal digits in lower case'
    END AS message
FROM _tag_fields
WHERE fit = 'loose'
    -- GFA2's grammar allows an empty value.
    AND NOT (field LIKE '%:Z:' AND (SELECT format FROM _file) = 'gfa2')
