-- The S lines. Without a sequence, the length becomes an LN tag.
WITH judged AS (
    SELECT
        *,
        if(regexp_full_match(sequence, '[A-Za-z=.]+'), sequence, NULL) AS bases,
        _tag_text(tags, 'LN') AS stated,
        coalesce(strlen(bases), length) AS size,
        (bases IS NULL OR stated IS NOT NULL) AND size IS NOT NULL AND _whole_number(stated) IS DISTINCT FROM size
            AS needs_tag
    FROM segments
)
SELECT
    line,
    segment_id,
    name,
    size,
    bases AS sequence,
    if(needs_tag, _joined_tags('LN:i:' || size, _without_tags(tags, 'LN')), tags) AS tags,
    bases IS NULL AND judged.sequence IS NOT NULL AS "sequences with characters other than letters, = and .",
    length <> size AS resized,
    resized AS "segment lengths that differ from the sequence's",
    _is_not_for_gfa1(name) AS dropped,
    dropped AS "segments whose name GFA1 forbids, with their edges and gaps",
    needs_tag AND stated IS NOT NULL AS "LN tags that differ from the segment's length"
FROM judged
