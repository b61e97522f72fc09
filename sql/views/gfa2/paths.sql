-- The O lines, with the columns of GFA1's paths. The tags gn and go stand in for a name and for overlaps.
WITH named AS (
    SELECT * REPLACE (coalesce(name, _tag_value(tags, 'gn:Z')) AS name) FROM groups JOIN _group_paths USING (group_id)
)
SELECT
    line,
    path_id,
    record_type,
    name,
    unnest(_pansn(name)),
    n_steps,
    _tag_value(tags, 'go:Z') AS overlaps,
    COLUMNS('^tag')
FROM named
ORDER BY path_id
