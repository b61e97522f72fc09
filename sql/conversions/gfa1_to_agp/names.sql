-- The names that AGP would read as something else.
SELECT line, format('a second path is named {}', name) AS message
FROM paths
QUALIFY line > min(line) OVER (PARTITION BY name)
UNION ALL
SELECT line, format('AGP would take the rows of the path {} for comments', name) FROM paths WHERE name LIKE '#%'
UNION ALL
SELECT line, format('AGP would take the name {} for a quoted cell', name)
FROM (SELECT line, name FROM paths UNION ALL SELECT line, name FROM segments SEMI JOIN steps USING (segment_id))
WHERE name LIKE '"%"' OR name LIKE '"#%'
