-- Severity: error
-- Checks: Every contig that a layout, an overlap or a constraint refers to is in the file.
-- Why: Without the contig, the reference says nothing that can be used or checked.
-- Fix: Add the contig, or correct the id.
-- Needs: layouts | overlaps | constraints
WITH mentions AS (
    SELECT line, 'the layout of contig ' || contig_id AS user, member_id AS id FROM layouts WHERE member_id IS NOT NULL
    UNION ALL
    SELECT line, _label('overlap', overlap_id, name), unnest([a_id, b_id]) FROM "overlaps"
    UNION ALL
    SELECT line, 'the constraint', unnest([a_id, b_id]) FROM constraints
)
SELECT DISTINCT line, format('{} refers to contig {}, which is not defined', mentions.user, id) AS message
FROM mentions ANTI JOIN (FROM _objects WHERE kind = 'contig') USING (id)
WHERE NOT EXISTS (FROM _objects WHERE kind = 'contig' AND id IS NULL)  -- that may be the one
