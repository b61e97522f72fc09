-- The dovetail edges, as GFA1's L lines: the end of one segment joined to the start of another.
SELECT line, from_id, from_name, from_reverse, to_id, to_name, to_reverse, overlap, COLUMNS('^tag')
FROM _directed_edges
WHERE kind = 'dovetail'
