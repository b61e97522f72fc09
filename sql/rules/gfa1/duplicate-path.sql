-- Severity: error
-- Checks: No two P lines have the same name.
-- Why: The name could mean either, and most tools keep only one or stop.
-- Fix: Delete or rename one of them.
-- Needs: paths
WITH suspects AS (
    SELECT name, min(line) AS first_line FROM paths WHERE record_type = 'P' GROUP BY name HAVING count(*) > 1
)
SELECT line, format('path {} is already defined on line {}', _quoted(name), first_line) AS message
FROM paths JOIN suspects USING (name)
WHERE record_type = 'P' AND line > first_line
