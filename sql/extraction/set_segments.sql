-- The segments of each GFA2 set, in order.
SELECT group_id, segment_id FROM subgraphs WHERE record_type = 'S' ORDER BY group_id, line
