-- The items of each group as written, with the name, record type and line of what each refers to.
SELECT
    items.group_id,
    item,
    coalesce(segment.name, undefined.name, item_id::VARCHAR) AS name,
    reverse,
    if(segment.line IS NULL, other.record_type, 'S') AS record_type,
    coalesce(segment.line, other.line) AS line
FROM group_items AS items
LEFT JOIN _defined_segments AS segment ON segment.segment_id = item_id
LEFT JOIN _undefined_names AS undefined ON undefined.segment_id = item_id
LEFT JOIN _other_ids AS other USING (item_id)
ORDER BY items.group_id, item
