-- The names that a graph cannot have.
WITH names AS (
    SELECT min(line) AS line, name FROM _graph_steps GROUP BY name, component_id
    UNION ALL SELECT min(line), object FROM _graph_steps GROUP BY object
)
SELECT line, format('GFA does not allow the name ''{}''', name) AS message FROM names WHERE NOT _is_gfa_name(name)
UNION ALL
SELECT max(line), format('two things would be named {} in the graph', name) FROM names GROUP BY name HAVING count(*) > 1
UNION ALL
SELECT NULL, 'the file has no components' WHERE NOT EXISTS (FROM _graph_steps)
