-- The edges with GFA1's overlaps. GFA1 has no other way to state a link's intervals, so equal ones become an M.
WITH resized AS (SELECT segment_id, min(size) AS size FROM _staged_segments WHERE resized GROUP BY segment_id),
-- Where a segment ends is not known without its S line, so such an edge may only look internal.
dangling_edges AS (
    SELECT line
    FROM (SELECT line, unnest([from_id, to_id]) AS segment_id FROM edges WHERE kind = 'internal')
    ANTI JOIN _staged_segments USING (segment_id)
),
judged AS (
    SELECT
        _directed_edges.*,
        line IN (FROM dangling_edges) AS dangling,
        -- In GFA1 a segment is as long as its sequence, whatever its length field said.
        coalesce(from_span > one.size - if(kind = 'dovetail', 0, pos) OR to_span > other.size, false) AS misfit,
        kind IS NULL OR kind = 'internal' OR (misfit AND kind = 'containment')
            OR _is_not_for_gfa1(from_name) OR _is_not_for_gfa1(to_name) AS dropped,
        cigar_from_length(overlap) AS from_cigar,
        CASE
            WHEN from_cigar IS NOT NULL THEN overlap
            WHEN kind = 'dovetail' AND from_span = to_span AND from_span > 0 THEN from_span || 'M'
        END AS cigar,
        if(kind = 'dovetail' AND _tag_value(tags, 'gr:A') = 'L', _without_tag(tags, 'gr:A'), tags) AS own_tags
    FROM _directed_edges
    LEFT JOIN resized AS one ON one.segment_id = from_id
    LEFT JOIN resized AS other ON other.segment_id = to_id
)
SELECT
    line,
    kind,
    from_name,
    from_reverse,
    to_name,
    to_reverse,
    pos,
    if(misfit, NULL, cigar) AS overlap,
    _with_id_tag(own_tags, name) AS tags,
    dropped,
    misfit AND kind <> 'internal' AS "overlaps and containments that do not fit the sequences",
    kind = 'internal' AND NOT dangling AS "internal edges",
    dangling AS "edges of undefined segments that are no link or containment",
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
ORDER BY line
