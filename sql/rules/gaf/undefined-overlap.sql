-- Severity: error
-- Checks: Every overlap in a contig's <joins> is in the file.
-- Why: The evidence for the assembly cannot be looked up.
-- Fix: Add the overlap, or correct the id.
-- Needs: joins
WITH mentions AS (SELECT line, contig_id, unnest(overlap_ids) AS id FROM joins)
SELECT DISTINCT line, format('contig {} is joined by overlap {}, which is not defined', contig_id, id) AS message
FROM mentions ANTI JOIN (FROM _objects WHERE kind = 'overlap') USING (id)
WHERE NOT EXISTS (FROM _objects WHERE kind = 'overlap' AND id IS NULL)  -- that may be the one
