-- What is wrong with each interval of an edge or fragment, if anything: the rule and its message. Where the length
-- field differs from the sequence, either may be the end.
-- Cache: yes
WITH intervals AS (
    SELECT
        line,
        from_id AS segment_id,
        from_begin AS low,
        from_begin_dollar AS low_dollar,
        from_end AS high,
        from_end_dollar AS high_dollar,
        from_name AS name
    FROM edges
    UNION ALL SELECT line, to_id, to_begin, to_begin_dollar, to_end, to_end_dollar, to_name FROM edges
    UNION ALL SELECT line, segment_id, segment_begin, segment_begin_dollar, segment_end, segment_end_dollar, segment_name
    FROM fragments
    UNION ALL SELECT line, NULL, external_begin, external_begin_dollar, external_end, external_end_dollar, external_name
    FROM fragments
),
sizes AS (
    SELECT segment_id, least(length, strlen(sequence)) AS shorter, greatest(length, strlen(sequence)) AS longer
    FROM _defined_segments
),
measured AS (
    SELECT
        *,
        -- An external sequence is as long as its own $ says.
        coalesce(longer, CASE WHEN high_dollar THEN high WHEN low_dollar THEN low END) AS size,
        CASE
            WHEN high_dollar AND high <> size AND high IS DISTINCT FROM shorter THEN high
            WHEN low_dollar AND low <> size AND low IS DISTINCT FROM shorter THEN low
        END AS stray,
        CASE
            WHEN low > high THEN 'reversed-interval'
            WHEN high > size THEN 'interval-out-of-range'
            WHEN stray IS NOT NULL OR (high = size AND NOT high_dollar) OR (low = size AND NOT low_dollar)
                THEN 'misplaced-dollar'
        END AS rule
    FROM intervals LEFT JOIN sizes USING (segment_id)
)
SELECT DISTINCT
    line,
    rule,
    CASE
        WHEN rule = 'reversed-interval'
            THEN format('the interval on {} begins at {}, after its end at {}', _quoted(name), low, high)
        WHEN rule = 'interval-out-of-range'
            THEN format('the interval on {} ends at {}, but its length is {}', _quoted(name), high, size)
        WHEN stray IS NULL THEN format('position {} is the end of {}, so it needs a $', size, _quoted(name))
        ELSE format('position {} has a $, but {} ends at {}', stray, _quoted(name), size)
    END AS message
FROM measured
WHERE rule IS NOT NULL
