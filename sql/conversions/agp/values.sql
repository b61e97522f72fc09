-- The rows that could not be written again from their columns. A part number of 0 can.
SELECT line, message
FROM _faults JOIN agp USING (line)
WHERE rule IN ('missing-value', 'invalid-number', 'type-mismatch')
    AND NOT (starts_with(message, 'part_number') AND part_number IS NOT NULL)
