-- The comments that state a version, as spreadsheets leave them too.
SELECT line, regexp_extract(text, '^"?##agp-version[\s,;"]*([^\s,;"]*)', 1) AS stated
FROM other_lines
WHERE ltrim(text, '"') LIKE '##agp-version%'
