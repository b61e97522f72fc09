-- Severity: error
-- Checks: A tag of type J holds JSON.
-- Why: No JSON parser need accept anything else.
-- Fix: Correct the JSON, or give the tag the type Z.
-- Needs: _odd_tags
SELECT line, format('the value of {} is not JSON', _quoted(field)) AS message
FROM _tag_fields
WHERE type = 'J' AND fit = 'exact' AND (
    NOT json_valid(value)
    -- DuckDB lets NaN, Infinity and trailing commas pass, so they are looked for outside the strings.
    OR regexp_matches(regexp_replace(value, '"([^"\\]|\\.)*"', '0', 'g'), '(?i)nan|inf|, *[\]}]')
)
