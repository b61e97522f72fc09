-- Every line that joins two segments.
SELECT line, 'link' AS record, from_id, from_name, to_id, to_name FROM links
UNION ALL SELECT line, 'containment', from_id, from_name, to_id, to_name FROM containments
UNION ALL SELECT line, 'jump', from_id, from_name, to_id, to_name FROM jumps
