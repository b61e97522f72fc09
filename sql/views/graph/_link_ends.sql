-- Each link as the two segment ends that it joins, the lower first, so that a link and its complement are equal.
-- A segment's start is 2 * segment_id and its end is one more.
WITH ends AS (
    SELECT
        *,
        2 * from_id::BIGINT + (NOT from_reverse)::INTEGER AS from_end,
        2 * to_id::BIGINT + to_reverse::INTEGER AS to_end
    FROM links
)
SELECT *, least(from_end, to_end) AS low_end, greatest(from_end, to_end) AS high_end
FROM ends
