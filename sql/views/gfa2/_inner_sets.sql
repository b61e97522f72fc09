-- The sets that each group lists.
-- Cache: yes
SELECT DISTINCT group_items.group_id, sets.group_id AS inner_id
FROM group_items JOIN _other_ids USING (item_id) JOIN (FROM groups WHERE record_type = 'U') AS sets USING (line)
