-- The gaps.
SELECT
    line,
    from_name,
    from_reverse,
    to_name,
    to_reverse,
    distance,
    coalesce(_tag_integer(gaps.tags, 'SC') NOT IN (0, 1), false) AS invalid_shortcut,
    _with_id_tag(if(invalid_shortcut, _without_tags(gaps.tags, 'SC'), gaps.tags), name) AS tags,
    _is_not_for_gfa1(from_name) OR _is_not_for_gfa1(to_name) AS dropped,
    invalid_shortcut AS "SC tags of gaps other than 0 or 1",
    variance IS NOT NULL AS "variances of gaps",
    name <> _tag_text(gaps.tags, 'ID') AS "identifiers beside another ID tag"
FROM gaps
