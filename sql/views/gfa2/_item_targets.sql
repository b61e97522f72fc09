-- What an item that names no segment stands for: a group, or the two segments of an edge or gap.
WITH targets AS (
    SELECT line, from_id, from_reverse, to_id, to_reverse, kind = 'dovetail' AS directed
    FROM _directed_edges
    WHERE name IS NOT NULL
    UNION ALL BY NAME SELECT line, from_id, from_reverse, to_id, to_reverse, true AS directed FROM gaps
    UNION ALL BY NAME SELECT line, group_id FROM groups
)
SELECT item_id, record_type = 'G' AS is_gap, targets.* FROM _other_ids JOIN targets USING (line)
