-- The edge or gap that an O line names on its way to a step, as it is written in the line.
SELECT path_id, step, name || if(reverse, '-', '+') AS item FROM _named_edges JOIN _identifiers USING (line)
ORDER BY path_id, step
