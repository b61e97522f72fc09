-- Severity: error
-- Checks: Every segment that an edge, gap or fragment names has an S line, and every item of a group is defined.
-- Why: The record refers to nothing. The file may be cut short, or a name misspelt.
-- Fix: Add the missing line, or correct the name. The items of a set take no + or -.
-- Needs: edges | gaps | fragments | groups
WITH mentions AS (
    SELECT line, 'the edge' AS title, from_id AS segment_id FROM edges
    UNION ALL SELECT line, 'the edge', to_id FROM edges
    UNION ALL SELECT line, 'the gap', unnest([from_id, to_id]) FROM gaps
    UNION ALL SELECT line, 'the fragment', segment_id FROM fragments
),
lost_items AS (
    SELECT DISTINCT group_id, item_id
    FROM group_items ANTI JOIN segments ON segment_id = item_id ANTI JOIN _other_ids USING (item_id)
),
dangling AS (
    SELECT *, 'no S line defines' AS lack FROM mentions ANTI JOIN segments USING (segment_id)
    UNION SELECT line, _group_title(record_type, name), item_id, 'no line defines'
    FROM lost_items JOIN groups USING (group_id)
)
SELECT
    line,
    format(
        '{} names {}, which {}{}',
        title,
        _quoted(min(coalesce(name, segment_id::VARCHAR))),
        lack,
        if(count(*) > 1, format(', and {} more such', count(*) - 1), '')
    ) AS message
FROM dangling LEFT JOIN _undefined_names USING (segment_id)
GROUP BY line, title, lack
