-- The comments and the descriptions, which AGP holds only as comments before its first row.
SELECT text
FROM (
    SELECT line, '# ' || ltrim(text[2:]) AS text FROM other_lines WHERE text[1] IN (';', '#')
    UNION ALL
    SELECT line, format('# {} {}', name, description) FROM sequences WHERE description IS NOT NULL
)
ORDER BY line
