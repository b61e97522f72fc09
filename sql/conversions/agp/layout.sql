-- What keeps an AGP file from saying which base lies where. Other faults, such as wrong part numbers, do not.
WITH faults AS (
    SELECT line, 1 AS rank, message FROM _faults WHERE rule IN ('missing-value', 'invalid-number', 'type-mismatch')
    UNION ALL
    SELECT
        line,
        2,
        CASE
            WHEN range_fault LIKE 'reversed%' THEN 'a range ends before it starts'
            WHEN range_fault IS NOT NULL THEN format(
                'the range on {} has {} bases, but the {} has {}',
                object, object_end - object_beg + 1, if(_gap, 'gap', 'span'),
                coalesce(gap_length, component_end - component_beg + 1)
            )
        END
    FROM _refused
    UNION ALL
    SELECT
        line,
        3,
        CASE
            WHEN orientation NOT IN ('+', '-', '?', '0', 'na')
                THEN format('the orientation is ''{}''', _excerpt(orientation))
            WHEN contains(object, ' ') THEN format('FASTA and GFA allow no space in the name ''{}''', object)
            WHEN object_beg != if(object = previous_object, previous_object_end + 1, 1) THEN format(
                'the row starts at {} of {}, not at {}',
                object_beg, object, if(object = previous_object, previous_object_end + 1, 1)
            )
        END
    FROM _agp_neighbours
    UNION ALL
    SELECT line, 4, format('object {} already has rows further up', object)
    FROM _agp_neighbours
    WHERE object IS DISTINCT FROM previous_object
    QUALIFY line > min(line) OVER (PARTITION BY object)
)
SELECT line, arg_min(message, rank) AS message FROM faults WHERE message IS NOT NULL GROUP BY line
