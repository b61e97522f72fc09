-- The comments, which go to the top. The file has its own version header.
SELECT text FROM other_lines WHERE record_type = '#' AND NOT regexp_matches(text, '^## ?agp-version') ORDER BY line
