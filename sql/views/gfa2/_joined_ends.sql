-- The segment ends between which a path may pass, as in _link_ends. Each passage is there in both directions.
SELECT
    2 * from_id::BIGINT + (NOT from_reverse)::INTEGER AS low_end, 2 * to_id::BIGINT + to_reverse::INTEGER AS high_end
FROM _passages
WHERE low_end <= high_end
