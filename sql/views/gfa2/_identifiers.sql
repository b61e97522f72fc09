-- The edges, gaps and groups that have a name.
SELECT line, 'E' AS record_type, name, NULL::BIGINT AS group_id FROM edges WHERE name IS NOT NULL
UNION ALL SELECT line, 'G', name, NULL FROM gaps WHERE name IS NOT NULL
UNION ALL SELECT line, record_type, name, group_id FROM groups WHERE name IS NOT NULL
