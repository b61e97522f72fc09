-- The steps of the paths that have a length. `shift` is how far a step starts after the end of the one before, and
-- `low_end` and `high_end` are the segment ends that it joins, as in _link_ends.
WITH placed AS (
    SELECT
        *,
        path_start - lag(path_end, 1, 0) OVER along AS shift,
        lag(2 * segment_id::BIGINT + (NOT reverse)::INTEGER) OVER along AS from_end,
        2 * segment_id::BIGINT + reverse::INTEGER AS to_end
    FROM step_positions POSITIONAL JOIN (SELECT jump FROM steps)
    WHERE path_id IN (SELECT path_id FROM path_lengths WHERE length > 0)
    WINDOW along AS (PARTITION BY path_id ORDER BY step)
)
SELECT
    path_id, step, segment_id, reverse, jump, path_start, path_end, shift,
    if(step > 0, least(from_end, to_end), NULL) AS low_end,
    if(step > 0, greatest(from_end, to_end), NULL) AS high_end
FROM placed
