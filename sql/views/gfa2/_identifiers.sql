-- The edges, gaps and groups that have a name.
SELECT line, 'E' AS record_type, name FROM edges WHERE name IS NOT NULL
UNION ALL SELECT line, 'G', name FROM gaps WHERE name IS NOT NULL
UNION ALL SELECT line, record_type, name FROM groups WHERE name IS NOT NULL
