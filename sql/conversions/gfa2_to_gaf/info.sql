-- Comments, which come first.
SELECT line - (1::BIGINT << 50) AS _object, NULL::VARCHAR AS type, trim(text[2:], e' \t') AS text
FROM other_lines
WHERE record_type = '#'
