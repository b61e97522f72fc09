-- Severity: error
-- Checks: The orientation is +, -, na, or unknown: ? in AGP 2 and 0 in AGP 1.1.
-- Why: The strand of the component is not stated.
-- Fix: Write one of those.
-- NCBI: e04
WITH suspects AS (
    FROM _readable_rows WHERE orientation NOT IN ('+', '-', '0', 'na')
),
versioned AS (
    SELECT suspects.*, version = '1.1' AND line >= version_line AS is_old FROM suspects, _version
)
SELECT
    line,
    format(
        'the orientation of {} is ''{}'', not +, -, na or {}',
        component_id, _excerpt(orientation), if(is_old, '0, as AGP 1.1 has it', '?')
    ) AS message
FROM versioned ANTI JOIN _found_invalid_component_type USING (line)
WHERE orientation != '?' OR is_old
