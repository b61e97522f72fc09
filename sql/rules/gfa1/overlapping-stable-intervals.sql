-- Severity: error
-- Checks: In rGFA, no two segments cover the same bases of a stable sequence, by their SN and SO tags and lengths.
-- Why: A stable coordinate must have one place in the graph.
-- Fix: Correct SN or SO.
-- Needs: _stable_tags
WITH placed AS (
    SELECT *, max((start::HUGEINT + length, line)) OVER earlier AS furthest
    FROM _stable_tags ANTI JOIN _doubtful_segments USING (segment_id)
    -- A negative offset or rank, which some tools write for a segment that has no place, gets a warning.
    WHERE stable_name IS NOT NULL AND start >= 0 AND coalesce(rank, 0) >= 0 AND length > 0
    WINDOW earlier AS (PARTITION BY stable_name ORDER BY start, line ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
)
SELECT
    line,
    format(
        'segment {} starts at {}:{}, inside the segment on line {}, which ends at {}',
        _quoted(name), _quoted(stable_name), start, furthest[2], furthest[1]
    ) AS message
FROM placed
WHERE start < furthest[1]
