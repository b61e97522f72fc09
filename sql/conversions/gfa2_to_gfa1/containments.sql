-- The containments.
SELECT line, from_name, from_reverse, to_name, to_reverse, pos, overlap, tags
FROM _staged_edges
WHERE kind = 'containment' AND NOT dropped
