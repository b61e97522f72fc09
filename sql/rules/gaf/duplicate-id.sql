-- Severity: error
-- Checks: No two contigs, no two overlaps and no two relations have the same id.
-- Why: Whatever refers to the id could mean either.
-- Fix: Delete one of them, or give it the next free id.
SELECT line, format('{} {} is already defined on line {}', kind, id, first_value(line) OVER same) AS message
FROM _stored__objects
WHERE readable AND id IS NOT NULL
WINDOW same AS (PARTITION BY kind, id ORDER BY _object)
QUALIFY row_number() OVER same > 1
