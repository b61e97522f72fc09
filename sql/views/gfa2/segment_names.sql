-- Every segment name that is defined or referred to, with its id.
WITH mentioned AS (
    SELECT unnest([from_id, to_id]) AS segment_id FROM edges
    UNION SELECT unnest([from_id, to_id]) FROM gaps
    UNION SELECT segment_id FROM fragments
    UNION SELECT item_id FROM group_items ANTI JOIN _other_ids USING (item_id)
)
SELECT segment_id, name FROM segments
UNION SELECT segment_id, coalesce(name, segment_id::VARCHAR)
FROM mentioned ANTI JOIN segments USING (segment_id) LEFT JOIN _undefined_names USING (segment_id)
