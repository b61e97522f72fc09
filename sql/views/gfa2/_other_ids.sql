-- The ids that stand for an edge, a gap or a group. Of several records with one name, a segment counts, or else the first.
-- Cache: yes
WITH numbered AS (
    SELECT coalesce(_numeric_id(name), segment_id) AS item_id, line, record_type, name, group_id
    FROM _identifiers LEFT JOIN _undefined_names USING (name)
)
SELECT
    item_id, min(line) AS line, arg_min(record_type, line) AS record_type, any_value(name) AS name,
    arg_min_null(group_id, line) AS group_id
FROM numbered ANTI JOIN segments ON segment_id = item_id
WHERE item_id IS NOT NULL
GROUP BY item_id
