-- The gap rows. A gap breaks a scaffold if its linkage is `no`, unless its type is `fragment`.
SELECT
    line, object, object_beg, object_end, part_number, component_type,
    gap_length, gap_type, linkage, linkage_evidence, scaffold_id IS NULL AS breaks_scaffold, object_id, scaffold_id
FROM _rows
WHERE _gap
