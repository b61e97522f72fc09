-- The same as _link_shifts, for the jumps that state a distance.
SELECT from_id, from_reverse, to_id, to_reverse, distance AS forward, distance AS backward
FROM jumps
WHERE distance IS NOT NULL
ORDER BY line
