-- As for GFA1, but from the edges' positions, which are there even if the alignment is not. Two segments that only
-- a containment or an internal edge joins do not follow one another, so their shift is unknown.
WITH shifts AS (
    SELECT line, from_id, from_reverse, to_id, to_reverse, -to_span AS forward, -from_span AS backward
    FROM _directed_edges
    WHERE kind = 'dovetail'
    UNION ALL BY NAME
    SELECT from_id, from_reverse, to_id, to_reverse
    FROM _passages
    WHERE (SELECT bool_or(kind <> 'dovetail') FROM edges)
    GROUP BY ALL
    HAVING min(rank) = 2
)
SELECT * EXCLUDE (line)
FROM shifts
WHERE (SELECT bool_or(kind <> 'dovetail' OR from_span <> 0 OR to_span <> 0) FROM _directed_edges)
ORDER BY line
