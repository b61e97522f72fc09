-- Severity: error
-- Checks: The orientation is +, -, na, or unknown: ? in AGP 2 and 0 in AGP 1.1.
-- Why: The strand of the component is not stated.
-- Fix: Write one of those.
-- NCBI: e04
-- Needs: _refused
SELECT
    line,
    format(
        'the orientation of {} is ''{}'', not +, -, na or {}',
        component_id, _excerpt(orientation), if(major = '1', '0, as AGP 1.1 has it', '?')
    ) AS message
FROM _refused
WHERE word_fault = 'invalid-orientation'
