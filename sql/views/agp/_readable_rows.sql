-- The rows in which the tokenizer could read every value. It has reported the others.
SELECT
    line, object, object_beg, object_end, part_number, component_type,
    component_id, component_beg, component_end, orientation, gap_length
FROM _stored_agp
WHERE NOT _malformed
