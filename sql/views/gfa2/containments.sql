-- The containment edges, as GFA1's C lines: `to` lies inside `from`, at `pos`.
SELECT line, from_id, from_name, from_reverse, to_id, to_name, to_reverse, pos, overlap, COLUMNS('^tag')
FROM _directed_edges
WHERE kind = 'containment'
