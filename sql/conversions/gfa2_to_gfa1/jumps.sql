-- The gaps.
SELECT
    line,
    from_name,
    from_reverse,
    to_name,
    to_reverse,
    distance,
    _with_id_tag(tags, name) AS tags,
    variance IS NOT NULL AS "variances of gaps",
    name <> _tag_text(gaps.tags, 'ID') AS "identifiers beside another ID tag"
FROM gaps
