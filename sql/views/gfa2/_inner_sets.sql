-- The sets that each group lists.
-- Cache: yes
SELECT DISTINCT items.group_id, sets.group_id AS inner_id
FROM group_items AS items JOIN (FROM _other_ids WHERE record_type = 'U') AS sets USING (item_id)
