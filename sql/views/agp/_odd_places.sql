-- The sound rows that may not fit where they stand in their object; the rules that need it look closer.
-- Cache: yes
SELECT * EXCLUDE (linkage_evidence, extra, _comment, _separator)
FROM _agp_neighbours
WHERE sound AND (
    if(opens, object_beg != 1 OR part_number != 1,
        object_beg != previous_object_end + 1 OR part_number != previous_part_number + 1)
    OR _gap AND (opens OR closes OR previous_gap_type IS NOT NULL)
    OR linked AND orientation NOT IN ('+', '-')
    OR opens AND (contains(object, ' ') OR length(object) < length(previous_object) AND object > previous_object)
)
