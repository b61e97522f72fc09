-- The lines of a GFA2 file.
WITH segments AS (
    SELECT contig_id, segment, bases, has_sequence FROM _segment_names JOIN _contigs USING (contig_id)
),
edge_rows AS (
    SELECT
        _object AS key,
        _dash_columns(_bases_before([i FOR i IN alignment IF i > 0], a_start, a_stop, a_reverse)) AS a_dashes,
        _dash_columns(_bases_before([-i FOR i IN alignment IF i < 0], b_start, b_stop, b_reverse)) AS b_dashes,
        a_stop - a_start + 1 + len(a_dashes) AS width
    FROM _stored_overlaps
    WHERE alignment IS NOT NULL
),
named_overlaps AS (
    SELECT
        *,
        _name_tag(name) IS NOT NULL AND name != '*' AND count(*) OVER (PARTITION BY name) = 1
            AND name NOT IN (SELECT segment FROM _segment_names) AS usable
    FROM _stored_overlaps
),
lines(section, n, text) AS (
    SELECT 0, 0::BIGINT, e'H\tVN:Z:2.0'
    UNION ALL
    SELECT 1, _object, rtrim('# ' || text) FROM _stored_info
    UNION ALL
    SELECT 2, _object, concat_ws(
        chr(9), 'S', segment, length, coalesce(nullif(replace(sequence, '-', ''), ''), '*'),
        _name_tag(nullif(c.name, segment))
    )
    FROM _stored_contigs AS c JOIN _segment_names USING (_object)
    UNION ALL
    SELECT 3, key, concat_ws(
        chr(9), 'F', whole.segment, part.segment || if(reverse, '-', '+'),
        _gfa2_position(bases_before, whole.bases), _gfa2_position(bases_through, whole.bases),
        _gfa2_position(0, part.bases), part.bases || '$',
        if(has_delta OR (whole.has_sequence AND part.has_sequence) OR cigar != width || 'M', cigar, '*')
    )
    FROM _fragment_rows AS f
    JOIN _cigars('_fragment_rows') USING (key)
    JOIN segments AS whole ON whole.contig_id = f.contig_id
    JOIN segments AS part ON part.contig_id = member_id
    UNION ALL
    SELECT 4, _object, concat_ws(
        chr(9), 'E', if(usable, name, '*'), a.segment || if(a_reverse, '-', '+'), b.segment || if(b_reverse, '-', '+'),
        a_start - 1, _gfa2_position(a_stop, a.bases), b_start - 1, _gfa2_position(b_stop, b.bases),
        coalesce(cigar, '*'), if(usable, NULL, _name_tag(name))
    )
    FROM named_overlaps
    LEFT JOIN _cigars('edge_rows') ON key = _object
    JOIN segments AS a ON a.contig_id = a_id
    JOIN segments AS b ON b.contig_id = b_id
    UNION ALL
    SELECT 5, _object, concat_ws(
        chr(9), 'G', '*', a.segment || if(a_reverse, '-', '+'), b.segment || if(b_reverse, '-', '+'),
        distance, variance, _name_tag(name), if(strength = 'must', 'st:Z:must', NULL)
    )
    FROM _gaps JOIN segments AS a ON a.contig_id = a_id JOIN segments AS b ON b.contig_id = b_id
)
SELECT text FROM lines ORDER BY section, n
