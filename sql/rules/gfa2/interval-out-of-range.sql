-- Severity: error
-- Checks: An interval ends within its segment.
-- Why: There are no bases there to align.
-- Fix: Correct the position or the segment's length. Positions count from 0.
-- Needs: edges | fragments
WITH suspects AS (
    -- Where the length field differs from the sequence, either may be the end. Without both, only a $ tells.
    SELECT line, name, high, coalesce(greatest(length, bases), if(low_dollar AND NOT high_dollar, low, NULL)) AS size
    FROM _intervals
    WHERE high > size AND (low > high) IS NOT true
)
SELECT DISTINCT line, format('the interval on {} ends at {}, but its length is {}', _quoted(name), high, size) AS message
FROM suspects
