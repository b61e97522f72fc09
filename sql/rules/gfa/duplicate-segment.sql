-- Severity: error
-- Checks: No two segments have the same name.
-- Why: A link or step that names them could mean either.
-- Fix: Delete one of the lines, or rename it and whatever refers to it.
-- Needs: segments
WITH suspects AS (
    SELECT segment_id, min(line) AS first_line FROM segments GROUP BY segment_id HAVING count(*) > 1
)
SELECT line, format('segment {} is already defined on line {}', _quoted(name), first_line) AS message
FROM segments JOIN suspects USING (segment_id)
WHERE line > first_line
