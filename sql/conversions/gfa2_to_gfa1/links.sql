-- The dovetails.
SELECT line, from_name, from_reverse, to_name, to_reverse, overlap, tags
FROM _staged_edges
WHERE kind = 'dovetail' AND NOT dropped
