-- The edges with GFA1's overlaps. GFA1 has no other way to state a link's intervals, so equal ones become an M.
WITH judged AS (
    SELECT
        *,
        kind IS NULL OR kind = 'internal' AS dropped,
        cigar_from_length(overlap) AS from_cigar,
        CASE
            WHEN from_cigar IS NOT NULL THEN overlap
            WHEN kind = 'dovetail' AND from_span = to_span AND from_span > 0 THEN from_span || 'M'
        END AS cigar,
        if(kind = 'dovetail' AND _tag_value(tags, 'gr:A') = 'L', _without_tag(tags, 'gr:A'), tags) AS own_tags
    FROM _directed_edges
)
SELECT
    line,
    kind,
    from_name,
    from_reverse,
    to_name,
    to_reverse,
    pos,
    cigar AS overlap,
    _with_id_tag(own_tags, name) AS tags,
    kind = 'internal' AS "internal edges",
    kind IS NULL AS "edges with a position that could not be read",
    NOT dropped AND _is_trace(alignment) AS "traces of edges",
    NOT dropped AND judged.overlap IS NOT NULL AND from_cigar IS NULL AS "alignments that are no CIGAR or trace",
    NOT dropped AND if(
        from_cigar IS NULL,
        from_span <> to_span OR from_span < 0,
        from_cigar <> from_span OR cigar_to_length(cigar) <> to_span
    ) AS "intervals of edges that no CIGAR states",
    NOT dropped AND name <> _tag_text(judged.tags, 'ID') AS "identifiers beside another ID tag"
FROM judged
