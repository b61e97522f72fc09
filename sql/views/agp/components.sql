-- The rows that place a stretch of a component. `length` is that of the range on the object.
SELECT
    line, object, object_beg, object_end, part_number, component_type,
    component_id, component_beg, component_end, orientation, length, object_id, scaffold_id, contig_id
FROM _rows
WHERE NOT _gap
