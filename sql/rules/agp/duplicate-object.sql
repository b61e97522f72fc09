-- Severity: error
-- Checks: An object's rows are all together.
-- Why: Two runs with one name are two objects, or one that was torn apart.
-- Fix: Rename one of them, or bring the rows together.
-- NCBI: e12
WITH runs AS (SELECT line, object, min(line) OVER (PARTITION BY object) AS first_line FROM _agp_neighbours WHERE opens)
SELECT line, format('object {} already has rows from line {}', object, first_line) AS message
FROM runs
WHERE line > first_line
