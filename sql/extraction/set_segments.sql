-- The segments of each GFA2 set, in order: those that it lists, itself or through other groups, and the ends of the
-- edges and gaps that it lists. Unlike `subgraphs`, this need not look for the edges between them.
WITH RECURSIVE reached(set_id, group_id) AS (
    SELECT group_id, group_id FROM _sound_sets
    UNION
    SELECT set_id, inner_id FROM reached JOIN _inner_sets USING (group_id)
),
items AS (SELECT DISTINCT set_id, item_id FROM group_items JOIN reached USING (group_id)),
listed_lines AS (SELECT set_id, line FROM items JOIN _other_ids USING (item_id)),
connections AS (SELECT line, from_id, to_id FROM edges UNION ALL SELECT line, from_id, to_id FROM gaps),
members AS (
    SELECT set_id, item_id AS segment_id FROM items
    UNION SELECT set_id, segment_id FROM listed_lines JOIN paths USING (line) JOIN steps USING (path_id)
    UNION SELECT set_id, unnest([from_id, to_id]) FROM listed_lines JOIN connections USING (line)
)
SELECT set_id AS group_id, segment_id FROM members JOIN _defined_segments USING (segment_id) ORDER BY set_id, line
