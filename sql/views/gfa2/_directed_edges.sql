-- Each edge with its segments in GFA1's order: a dovetail runs from `from` to `to`, and a container is `from`.
-- Where that exchanges them, the CIGAR's I and D change places too, as do N and S.
-- `overlap` is NULL for a trace.
WITH marked AS (
    SELECT
        *,
        CASE kind
            WHEN 'dovetail' THEN NOT (
                ((from_reverse AND from_begin = 0) OR (NOT from_reverse AND from_end_dollar))
                AND ((to_reverse AND to_end_dollar) OR (NOT to_reverse AND to_begin = 0))
            )
            WHEN 'containment' THEN NOT (to_begin = 0 AND to_end_dollar)
            ELSE false
        END AS exchanged
    FROM edges
)
SELECT
    line,
    name,
    kind,
    if(exchanged, to_id, from_id) AS from_id,
    if(exchanged, to_name, from_name) AS from_name,
    if(exchanged, to_reverse, from_reverse) AS from_reverse,
    if(exchanged, from_id, to_id) AS to_id,
    if(exchanged, from_name, to_name) AS to_name,
    if(exchanged, from_reverse, to_reverse) AS to_reverse,
    if(exchanged, to_begin, from_begin) AS pos,
    if(exchanged, to_end - to_begin, from_end - from_begin) AS from_span,
    if(exchanged, from_end - from_begin, to_end - to_begin) AS to_span,
    CASE
        WHEN _is_trace(alignment) THEN NULL
        WHEN exchanged THEN translate(alignment, 'IDNS', 'DISN')
        ELSE alignment
    END AS overlap,
    alignment,
    COLUMNS('^tag')
FROM marked
