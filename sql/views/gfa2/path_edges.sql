-- The edge or gap that leads to each step but a path's first, listed or implied. `line` is NULL where there is none.
WITH connections AS (SELECT line, name, kind FROM edges UNION ALL SELECT line, name, 'gap' FROM gaps)
SELECT path_id, step, line, name, kind, reverse, listed
FROM _path_edges LEFT JOIN connections USING (line)
ORDER BY path_id, step
