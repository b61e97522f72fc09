-- Severity: warning
-- Checks: In AGP 2, comment lines come before the first row.
-- Why: The specification allows them only there.
-- Fix: Move the comment to the top.
-- NCBI: w54
-- Needs: other_lines
WITH suspects AS (
    SELECT line FROM other_lines WHERE record_type = '#' AND line > (SELECT line FROM agp LIMIT 1)
)
SELECT line, 'the comment comes after the first row' AS message
FROM suspects ANTI JOIN _version_headers USING (line), _version
WHERE version != '1.1' AND line > version_line
