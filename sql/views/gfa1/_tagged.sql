-- Every record that has tags.
SELECT line, 'H' AS record_type, tags FROM headers WHERE tags IS NOT NULL
UNION ALL SELECT line, 'S', tags FROM segments WHERE tags IS NOT NULL
UNION ALL SELECT line, 'L', tags FROM links WHERE tags IS NOT NULL
UNION ALL SELECT line, 'C', tags FROM containments WHERE tags IS NOT NULL
UNION ALL SELECT line, 'J', tags FROM jumps WHERE tags IS NOT NULL
UNION ALL SELECT line, record_type, tags FROM paths WHERE tags IS NOT NULL
