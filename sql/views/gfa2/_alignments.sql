-- The two intervals and the alignment of each edge and fragment. `spacing` is for a trace.
WITH aligned AS (
    SELECT line, 'E' AS record_type, from_name, from_begin, from_end, to_name, to_begin, to_end, alignment, tags
    FROM edges
    UNION ALL
    SELECT
        line, 'F', segment_name, segment_begin, segment_end, external_name, external_begin, external_end, alignment, tags
    FROM fragments
)
SELECT
    *,
    from_end - from_begin AS from_span,
    to_end - to_begin AS to_span,
    coalesce(
        _tag_integer(tags, 'TS'), (SELECT arg_min(_tag_integer(header.tags, 'TS'), header.line) FROM headers AS header)
    ) AS spacing
FROM aligned
WHERE alignment IS NOT NULL
