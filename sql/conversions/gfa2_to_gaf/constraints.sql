-- A gap as the distance between the two ends that face each other. `a- b-` is read as `b+ a+`.
WITH oriented AS (
    SELECT
        gaps.line, distance, coalesce(variance, 0) AS spread, from_reverse AND to_reverse AS swapped,
        from_reverse AND NOT to_reverse AS outward, from_reverse != to_reverse AS opposite,
        if(swapped, b.contig_id, a.contig_id) AS a_id, if(swapped, a.contig_id, b.contig_id) AS b_id,
        if(outward, 0, if(swapped, b.bases, a.bases)) AS a_anchor, if(opposite AND NOT outward, b.bases, 0) AS b_anchor,
        coalesce(name, _gaf_name(tags)) AS wanted,
        _is_must(tags) AS must
    FROM gaps JOIN _parts AS a ON a.segment = from_name JOIN _parts AS b ON b.segment = to_name
    WHERE distance BETWEEN 0 AND 1e17 AND spread BETWEEN 0 AND 1e17 AND NOT a.is_external AND NOT b.is_external
),
described AS (
    SELECT
        line, a_id, b_id, wanted, if(must, 'must', 'may') AS strength,
        if(_is_gaf_name(wanted), wanted, NULL) AS name, if(outward, 'outward', NULL) AS type,
        format(
            '{} distance {} {} ({},{})',
            if(opposite, 'opposite', 'same'), a_anchor, b_anchor, distance - spread, distance + spread
        ) AS items,
        min(line) OVER (PARTITION BY name, type, items) AS first_line
    FROM oriented
)
SELECT *, (1::BIGINT << 50) + line AS _object, dense_rank() OVER (ORDER BY first_line) - 1 AS relation_id FROM described
