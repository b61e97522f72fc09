-- The comments, with the mark that GFA has for them.
SELECT '#' || text[2:] AS text FROM other_lines WHERE text[1] IN (';', '#') ORDER BY line
