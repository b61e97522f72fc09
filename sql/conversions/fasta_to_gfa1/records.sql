-- The records that cannot be segments.
SELECT line, format('GFA does not allow the name ''{}''', name) AS message FROM sequences WHERE NOT _is_gfa_name(name)
UNION ALL
SELECT line, format('a second sequence is named {}', name)
FROM sequences
QUALIFY line > min(line) OVER (PARTITION BY name)
UNION ALL
SELECT line, format('GFA allows no ''{}'' in the sequence of {}', regexp_extract(sequence, '[^A-Za-z=.]'), name)
FROM sequences
WHERE regexp_matches(sequence, '[^A-Za-z=.]')
