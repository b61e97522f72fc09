-- The S lines. Without a sequence, the length becomes an LN tag.
WITH judged AS (
    SELECT
        *,
        if(regexp_full_match(sequence, '[A-Za-z=.]+'), sequence, NULL) AS bases,
        _tag_text(tags, 'LN') AS stated,
        bases IS NULL AND length IS NOT NULL AND _whole_number(stated) IS DISTINCT FROM length AS needs_tag
    FROM segments
)
SELECT
    line,
    name,
    bases AS sequence,
    if(needs_tag, _joined_tags('LN:i:' || length, _without_tags(tags, 'LN')), tags) AS tags,
    bases IS NULL AND judged.sequence IS NOT NULL AS "sequences with characters other than letters, = and .",
    length <> strlen(bases) AS "segment lengths that differ from the sequence's",
    needs_tag AND stated IS NOT NULL AS "LN tags that differ from the length field"
FROM judged
