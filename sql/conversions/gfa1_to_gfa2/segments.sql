-- The S lines. A leading LN tag that only stands in for the sequence becomes the length field.
SELECT
    line,
    name,
    coalesce(length, 0) AS length,
    sequence,
    if(sequence IS NULL AND split_part(tags, chr(9), 1) = 'LN:i:' || length, _without_tag(tags, 'LN:i'), tags) AS tags,
    segments.length IS NULL AS "segment lengths that are unknown"
FROM segments
