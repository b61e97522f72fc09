-- J lines as G lines.
SELECT
    line,
    name,
    from_name,
    from_reverse,
    to_name,
    to_reverse,
    coalesce(distance, 0) AS distance,
    NULL::BIGINT AS variance,
    if(from_tag, _without_tag(tags, 'ID:Z'), tags) AS tags,
    jumps.distance IS NULL AS "jump distances that are unknown"
FROM jumps LEFT JOIN _staged_names USING (line)
ORDER BY line
