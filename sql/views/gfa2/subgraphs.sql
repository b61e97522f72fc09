-- The segments, edges and gaps of the subgraph that each set induces. A set has what it lists, itself or through other
-- groups; the segments of those edges and gaps; and every edge between two segments that it lists.
WITH RECURSIVE reached(set_id, group_id) AS (
    SELECT group_id, group_id FROM _expandable_sets
    UNION
    SELECT set_id, inner_id FROM reached JOIN _inner_sets USING (group_id)
),
items AS (SELECT DISTINCT set_id, item_id FROM group_items JOIN reached USING (group_id)),
set_paths AS (SELECT set_id, path_id FROM items JOIN _other_ids USING (item_id) JOIN paths USING (line)),
listed_segments AS (
    SELECT set_id, item_id AS segment_id FROM items ANTI JOIN _other_ids USING (item_id)
    UNION SELECT set_id, segment_id FROM steps JOIN set_paths USING (path_id)
),
-- Each edge is looked for in the sets of that end which is in fewer; the other end may be in every set.
popularity AS (SELECT segment_id, count(*) AS sets FROM listed_segments GROUP BY segment_id),
inner_edges AS MATERIALIZED (
    SELECT
        line,
        if(one.sets <= other.sets, from_id, to_id) AS rare_id,
        if(one.sets <= other.sets, to_id, from_id) AS common_id
    FROM edges JOIN popularity AS one ON one.segment_id = from_id JOIN popularity AS other ON other.segment_id = to_id
),
candidates AS MATERIALIZED (
    SELECT set_id, line, common_id AS segment_id FROM inner_edges JOIN listed_segments ON segment_id = rare_id
),
connections AS (
    SELECT line, 'E' AS record_type, name, from_id, to_id FROM edges
    UNION ALL SELECT line, 'G', name, from_id, to_id FROM gaps
),
lines AS (
    SELECT set_id, line FROM items JOIN _other_ids USING (item_id)
    UNION SELECT set_id, line FROM _path_edges JOIN set_paths USING (path_id)
    UNION SELECT set_id, line FROM candidates SEMI JOIN listed_segments USING (set_id, segment_id)
),
set_connections AS (FROM lines JOIN connections USING (line)),
set_segments AS (FROM listed_segments UNION SELECT set_id, unnest([from_id, to_id]) FROM set_connections),
members AS (
    SELECT set_id, line, 'S' AS record_type, name, segment_id FROM set_segments JOIN _defined_segments USING (segment_id)
    UNION ALL SELECT set_id, line, record_type, name, NULL FROM set_connections
)
SELECT group_id, groups.name AS set_name, members.* EXCLUDE (set_id)
FROM members JOIN groups ON group_id = set_id
ORDER BY group_id, members.line
