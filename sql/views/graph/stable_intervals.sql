-- Where each segment of an rGFA graph lies on its stable sequence, from the tags SN, SO and SR. Positions count from
-- 0, and the end is excluded. Rank 0 is the reference.
SELECT
    segment_id,
    _tag_text(tags, 'SN') AS stable_name,
    _tag_integer(tags, 'SO') AS stable_start,
    try_cast(stable_start::HUGEINT + length AS BIGINT) AS stable_end,
    _tag_integer(tags, 'SR') AS rank
FROM _defined_segments
WHERE contains(tags, 'SN:') AND stable_name IS NOT NULL AND stable_start IS NOT NULL
