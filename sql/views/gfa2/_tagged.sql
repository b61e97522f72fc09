-- The lines that have tags.
SELECT line, 'H' AS record_type, tags FROM headers WHERE tags IS NOT NULL
UNION ALL SELECT line, 'S', tags FROM segments WHERE tags IS NOT NULL
UNION ALL SELECT line, 'E', tags FROM edges WHERE tags IS NOT NULL
UNION ALL SELECT line, 'G', tags FROM gaps WHERE tags IS NOT NULL
UNION ALL SELECT line, 'F', tags FROM fragments WHERE tags IS NOT NULL
UNION ALL SELECT line, record_type, tags FROM groups WHERE tags IS NOT NULL
