-- The paths whose names cannot be an object's.
SELECT line, format('a second path is named {}', name) AS message
FROM paths
QUALIFY line > min(line) OVER (PARTITION BY name)
UNION ALL
SELECT line, format('AGP would take the rows of the path {} for comments', name) FROM paths WHERE name LIKE '#%'
