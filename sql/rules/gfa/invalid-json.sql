-- Severity: error
-- Checks: A tag of type J holds JSON.
-- Why: No JSON parser need accept anything else.
-- Fix: Correct the JSON, or give the tag the type Z.
-- Needs: _tag_forms
WITH suspects AS (
    FROM _tag_forms
    WHERE type = 'J' AND value <> '' AND (
        NOT json_valid(value)
        -- DuckDB lets NaN, Infinity and trailing commas pass, so they are looked for outside the strings.
        OR regexp_matches(regexp_replace(value, '"([^"\\]|\\.)*"', '0', 'g'), '(?i)nan|inf|, *[\]}]')
    )
)
SELECT line, format('the value of {} is not JSON', _quoted(field)) AS message
FROM suspects JOIN _tag_lines USING (pattern)
