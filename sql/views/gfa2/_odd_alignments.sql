-- The alignments that need a closer look: all but a single M of the length of both intervals. `sound` says that the
-- intervals have no fault of their own.
-- Cache: yes
SELECT
    *,
    from_end - from_begin AS from_span,
    to_end - to_begin AS to_span,
    _is_trace(alignment) AS is_trace,
    line NOT IN (SELECT line FROM _interval_faults WHERE rule <> 'misplaced-dollar') AS sound
FROM _alignments
WHERE from_span IS DISTINCT FROM to_span OR alignment IS DISTINCT FROM from_span || 'M'
