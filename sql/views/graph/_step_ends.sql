-- Each pair of consecutive steps as the two segment ends that meet, as in _link_ends.
WITH ends AS (
    SELECT
        *,
        2 * from_id::BIGINT + (NOT from_reverse)::INTEGER AS from_end,
        2 * to_id::BIGINT + to_reverse::INTEGER AS to_end
    FROM _consecutive_steps
)
SELECT *, least(from_end, to_end) AS low_end, greatest(from_end, to_end) AS high_end
FROM ends
