-- Severity: error
-- Checks: A trace adds up to the second interval, and has one number for each TS bases of the first.
-- The stretches may be counted from the interval's beginning or, as Dazzler does, from the segment's.
-- Why: Otherwise the positions and the alignment contradict each other.
-- Fix: Correct the trace, the positions or the TS tag.
-- Needs: edges | fragments
WITH suspects AS (
    SELECT alignment FROM _distinct_alignments WHERE is_trace
),
measured AS (
    SELECT
        *,
        length(string_split(alignment, ',')) AS numbers,
        list_sum(list_transform(string_split(alignment, ','), lambda part: coalesce(try_cast(part AS BIGINT)::HUGEINT, 1::HUGEINT << 63)))
            AS total,
        if(spacing > 0, spacing, NULL)::HUGEINT AS stretch,
        greatest((from_span + stretch - 1) // stretch, 1) AS from_interval,
        (from_end + stretch - 1) // stretch - from_begin // stretch AS from_segment
    FROM _alignments SEMI JOIN suspects USING (alignment)
    ANTI JOIN _found_interval_out_of_range USING (line)
    ANTI JOIN _found_reversed_interval USING (line)
)
SELECT
    line,
    if(
        total <> to_span,
        format('the trace adds up to {}, but the interval on {} has {} bases', total, _quoted(to_name), to_span),
        format(
            'the trace has {} numbers, but {} bases of {} at a spacing of {} need {}',
            numbers, from_span, _quoted(from_name), spacing, from_interval
        )
    ) AS message
FROM measured
WHERE total <> to_span OR numbers NOT IN (from_interval, from_segment)
