-- Each jump forwards and backwards, and whether a link leads the same way.
-- Cache: yes
WITH ways AS (
    SELECT line, false AS reverse, from_id, from_reverse, to_id, to_reverse FROM jumps
    UNION ALL SELECT line, true, to_id, NOT to_reverse, from_id, NOT from_reverse FROM jumps
)
SELECT *, line IN (SELECT ways.line FROM links JOIN ways USING (from_id, from_reverse, to_id, to_reverse)) AS linked
FROM ways
