-- The records that cannot be objects.
SELECT line, format('AGP does not allow the name ''{}''', name) AS message
FROM sequences
WHERE name = '' OR name[1] IN ('#', '"')
UNION ALL
SELECT line, format('a second sequence is named {}', name)
FROM sequences
QUALIFY line > min(line) OVER (PARTITION BY name)
