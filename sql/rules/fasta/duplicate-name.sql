-- Severity: error
-- Checks: No two records have the same name.
-- Why: The name could mean either. It ends at the first space.
-- Fix: Delete or rename one of them.
WITH records AS (SELECT line, name, min(line) OVER (PARTITION BY name) AS first_line FROM sequences WHERE name != '')
SELECT line, format('{} is already the name of the record on line {}', name, first_line) AS message
FROM records
WHERE line > first_line
