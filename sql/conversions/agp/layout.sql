-- What keeps an AGP file from saying which base lies where. Other faults, such as wrong part numbers, do not.
WITH faults AS (
    SELECT line, 1 AS rank, message
    FROM _faults JOIN _stored_agp USING (line)
    WHERE rule = 'type-mismatch'
        OR rule = 'invalid-number' AND NOT starts_with(message, 'part_number')
        -- Only a row's first missing value is reported.
        OR rule = 'missing-value' AND (
            object || object_beg || object_end || component_type
            || coalesce(
                gap_length || gap_type || linkage, component_id || component_beg || component_end || orientation
            )
        ) IS NULL
    UNION ALL
    SELECT line, 2, message FROM _misplaced_rows
    UNION ALL
    SELECT line, 3, format('the orientation is ''{}''', _excerpt(orientation))
    FROM agp
    WHERE orientation NOT IN ('+', '-', '?', '0', 'na')
    UNION ALL
    SELECT line, 4, format('FASTA and GFA allow no space in the name ''{}''', object)
    FROM agp
    WHERE contains(object, ' ')
)
SELECT line, arg_min(message, rank) AS message FROM faults GROUP BY line
