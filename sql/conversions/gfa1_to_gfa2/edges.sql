-- L and C lines as E lines. An overlap of * is an empty interval on a link, and the contained segment's length in a
-- containment. The tag gr:A:L keeps a link that covers a whole segment from being read as a containment.
WITH connections AS (
    SELECT line, true AS is_link, from_id, from_name, from_reverse, to_id, to_name, to_reverse, 0 AS pos, overlap, tags
    FROM links
    UNION ALL
    SELECT line, false, from_id, from_name, from_reverse, to_id, to_name, to_reverse, pos, overlap, tags
    FROM containments
),
sizes AS (SELECT segment_id, coalesce(length, 0) AS length FROM _defined_segments),
measured AS (
    SELECT
        connections.*,
        one.length AS from_length,
        other.length AS to_length,
        cigar_from_length(overlap) AS from_cigar,
        cigar_to_length(overlap) AS to_cigar,
        coalesce(from_cigar <= from_length - pos AND if(is_link, to_cigar <= to_length, to_cigar = to_length), false)
            AS fits,
        if(fits, from_cigar, if(is_link, 0, to_length)) AS from_span,
        if(fits, to_cigar, if(is_link, 0, to_length)) AS to_span,
        from_length IS NULL OR to_length IS NULL AS dangling,
        NOT dangling AND NOT coalesce(from_span <= from_length - pos, false) AS outside
    FROM connections
    LEFT JOIN sizes AS one ON one.segment_id = from_id
    LEFT JOIN sizes AS other ON other.segment_id = to_id
),
placed AS (
    SELECT
        *,
        CASE
            WHEN dangling OR outside THEN 0
            WHEN is_link AND NOT from_reverse THEN from_length - from_span
            ELSE pos
        END AS from_begin,
        if(is_link AND to_reverse, to_length - to_span, 0) AS to_begin,
        fits AND regexp_matches(overlap, '[=XNSH]') AS foreign_operations,
        _without_tags(tags, 'gr') AS own_tags
    FROM measured
)
SELECT
    line,
    name,
    from_name,
    from_reverse,
    to_name,
    to_reverse,
    from_begin,
    from_begin + from_span AS from_end,
    to_begin,
    to_begin + to_span AS to_end,
    from_begin = from_length AS from_begin_dollar,
    from_end = from_length AS from_end_dollar,
    to_begin = to_length AS to_begin_dollar,
    to_end = to_length AS to_end_dollar,
    CASE
        WHEN foreign_operations THEN nullif(translate(regexp_replace(overlap, '[0-9]+H', '', 'g'), '=XNS', 'MMDI'), '')
        WHEN fits THEN overlap
    END AS alignment,
    _joined_tags(
        if(from_tag, _without_tag(own_tags, 'ID:Z'), own_tags),
        if(is_link AND (from_span = from_length OR to_span = to_length), 'gr:A:L', NULL)
    ) AS tags,
    dangling OR outside AS dropped,
    dangling AS "links and containments of undefined segments",
    outside AS "containments that do not lie inside their container",
    NOT dropped AND NOT fits AND overlap IS NOT NULL AS "overlaps that are no CIGAR or do not fit their segments",
    foreign_operations AS "CIGARs with =, X, N, S or H",
    own_tags IS DISTINCT FROM placed.tags AS "tags named gr, gn or go"
FROM placed LEFT JOIN _staged_names USING (line)
ORDER BY line
