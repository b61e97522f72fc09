-- Severity: error
-- Checks: The linkage is yes or no.
-- Why: It says whether the gap breaks a scaffold.
-- Fix: Write yes or no, in lower case.
-- NCBI: e04
WITH suspects AS (
    SELECT unnest(lines) AS line, linkage
    FROM _gap_kinds
    WHERE component_type IN ('N', 'U') AND linkage NOT IN ('yes', 'no')
)
SELECT line, format('the linkage is ''{}'', not yes or no', _excerpt(linkage)) AS message
FROM suspects ANTI JOIN _found_invalid_gap_type USING (line)
