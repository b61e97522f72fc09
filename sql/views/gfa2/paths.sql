-- The O lines, with the columns of GFA1's paths. The tags gn and go stand in for a name and for overlaps.
SELECT
    line,
    path_id,
    record_type,
    names.* EXCLUDE (group_id),
    n_steps,
    _tag_value(tags, 'go:Z') AS overlaps,
    COLUMNS('^tag')
FROM groups JOIN _group_paths USING (group_id) JOIN _group_path_names AS names USING (group_id)
ORDER BY path_id
