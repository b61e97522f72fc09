-- Severity: error
-- Checks: Every constraint's relation is in the file.
-- Why: Nothing says what the constraint asks for.
-- Fix: Add the relation, or correct the id.
-- Needs: constraints
SELECT line, format('the constraint refers to relation {}, which is not defined', relation_id) AS message
FROM constraints ANTI JOIN (FROM _objects WHERE kind = 'relation') ON id = relation_id
WHERE NOT EXISTS (FROM _objects WHERE kind = 'relation' AND id IS NULL)  -- that may be the one
