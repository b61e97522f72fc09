-- Every segment name that is defined or referred to, with its id.
WITH mentioned AS (
    SELECT unnest([from_id, to_id]) AS segment_id FROM links
    UNION ALL SELECT unnest([from_id, to_id]) FROM containments
    UNION ALL SELECT unnest([from_id, to_id]) FROM jumps
    UNION ALL SELECT segment_id FROM steps
)
SELECT segment_id, name FROM segments
UNION SELECT segment_id, name FROM _undefined_names
UNION SELECT segment_id, segment_id::VARCHAR FROM mentioned ANTI JOIN segments USING (segment_id) WHERE segment_id >= 0
