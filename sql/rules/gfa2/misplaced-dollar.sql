-- Severity: error
-- Checks: A position has a $ if, and only if, it is the end of its segment.
-- Why: The $ is how tools tell dovetails and containments from internal edges, gfarrow too.
-- Fix: Add or remove the $, or correct the position or the segment's length.
-- Needs: edges | fragments
WITH suspects AS (
    -- Where the length field differs from the sequence, either may be the end. Without both, the last $ is.
    SELECT
        line,
        name,
        coalesce(greatest(length, bases), CASE WHEN high_dollar THEN high WHEN low_dollar THEN low END) AS size,
        CASE
            WHEN high_dollar AND high <> size AND high IS DISTINCT FROM least(length, bases) THEN high
            WHEN low_dollar AND low <> size AND low IS DISTINCT FROM least(length, bases) THEN low
        END AS stray
    FROM _intervals
    WHERE (stray IS NOT NULL OR (high = size AND NOT high_dollar) OR (low = size AND NOT low_dollar))
        AND (low > high OR high > size) IS NOT true  -- such an interval has a finding of its own
)
SELECT DISTINCT
    line,
    if(
        stray IS NULL,
        format('position {} is the end of {}, so it needs a $', size, _quoted(name)),
        format('position {} has a $, but {} ends at {}', stray, _quoted(name), size)
    ) AS message
FROM suspects
