-- The shift of each step that a path reaches by a named edge or gap, which may be one of several between two segments.
WITH shifts AS (
    SELECT line, if(kind = 'dovetail', -to_span, NULL) AS forward, if(kind = 'dovetail', -from_span, NULL) AS backward
    FROM _directed_edges
    UNION ALL SELECT line, distance, distance FROM gaps
)
SELECT path_id, step, if(reverse, backward, forward) AS shift FROM _named_edges JOIN shifts USING (line)
ORDER BY path_id, step
