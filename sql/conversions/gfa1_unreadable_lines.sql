-- The rows of a GFA1 file's other_lines that are neither comments nor custom records.
SELECT line
FROM other_lines
WHERE record_type IS NULL
    OR record_type IN ('S', 'L', 'C', 'J', 'P', 'W')
    OR line IN (SELECT line FROM _faults WHERE rule IN ('unknown-record', 'compressed-walks'))
