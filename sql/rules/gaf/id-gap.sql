-- Severity: warning
-- Checks: The ids of the contigs run from 0 without a gap, and so do those of the overlaps and of the relations.
-- Why: Programs use the ids as indices into arrays, and a gap may be an object that was lost.
-- Fix: Add the missing objects, or renumber.
WITH doubtful AS (
    -- An id that is repeated or cannot be read may well be the missing one.
    SELECT kind FROM _objects GROUP BY kind HAVING count(DISTINCT id) < count(*)
),
ids AS (
    SELECT line, kind, id, lag(id, 1, -1) OVER (PARTITION BY kind ORDER BY id) + 1 AS expected
    FROM _objects ANTI JOIN doubtful USING (kind)
)
SELECT
    line,
    format('there is {} {}, but no {} {}', kind, id, kind, concat(expected, ' to ' || nullif(id - 1, expected)))
        AS message
FROM ids
WHERE id > expected
