-- The tables as text, in parts of one or more lines. Objects come by their rank in `_ranks`, then in their order.
WITH deltas AS (
    SELECT _object, -1 AS _part, delta, _delta_count, 4 AS indent FROM _stored_contigs
    UNION ALL
    SELECT _object, _part, delta, _delta_count, 6 FROM _stored_layouts
),
parts(_object, section, _part, text) AS (
    SELECT _object, 0, 0::BIGINT, concat_ws(' ', _opening('info', type), nullif(text, '')) FROM _stored_info
    UNION ALL
    SELECT _object, 0, 0, concat_ws(' ', '<constraint>', a_id, b_id, relation_id, strength) FROM _stored_constraints
    UNION ALL
    SELECT _object, 0, 0, concat(
        concat_ws(' ', _opening('relation', type), name, relation_id), e'\n  ' || nullif(items, ''), e'\n</relation>'
    )
    FROM _stored_relations
    UNION ALL
    SELECT _object, 0, 0, concat(
        concat_ws(' ', _opening('overlap', type), name, overlap_id),
        e'\n  <spec> ', a_id, _range_text(a_start, a_stop, a_reverse),
        ' ', b_id, _range_text(b_start, b_stop, b_reverse),
        if(alignment IS NULL, '', e'\n  <align>' || _word_lines(alignment, 4) || e'\n  </align>')
    )
    FROM _stored_overlaps
    UNION ALL
    SELECT _object, 0, 0, concat(
        concat_ws(' ', _opening('contig', type), name, contig_id, length, padded_length),
        e'\n  <sequence>' || regexp_replace(sequence, '.{1,60}', e'\n    \\0', 'g') || e'\n  </sequence>'
    )
    FROM _stored_contigs
    UNION ALL
    SELECT _object, 1, _part, concat(
        '  ', _opening('quality', type), _word_lines([_number_text(x) FOR x IN numbers], 4), e'\n  </quality>'
    )
    FROM _stored_qualities
    UNION ALL
    SELECT _object, unnest([2, 4]), 0, unnest(['  <layout>', '  </layout>']) FROM _stored_contigs WHERE n_members >= 0
    UNION ALL
    SELECT _object, 3, 2 * _part, concat('    ', member_id, _range_text(start, stop, reverse)) FROM _stored_layouts
    UNION ALL
    SELECT _object, 3, 2 * _part + 1, concat(
        repeat(' ', indent), '<delta> ', _delta_count, _word_lines(delta, indent + 2),
        chr(10), repeat(' ', indent), '</delta>'
    )
    FROM deltas
    WHERE delta IS NOT NULL
    UNION ALL
    SELECT _object, 5, _part, concat('  ', _opening('joins', type), _word_lines(overlap_ids, 4), e'\n  </joins>')
    FROM _stored_joins
    UNION ALL
    SELECT _object, 5, _part, concat('  ', _opening('score', type), ' ', _number_text(score)) FROM _stored_scores
    UNION ALL
    SELECT _object, 5, _part, format(
        '  {} {} {}', _opening(marker, type), if(reverse, stop, start), if(reverse, start, stop)
    )
    FROM (SELECT 'clip' AS marker, * FROM _stored_clips UNION ALL SELECT 'tag', * FROM _stored_regions)
    UNION ALL
    SELECT _object, 6, 0, '</contig>' FROM _stored_contigs
    UNION ALL
    SELECT _object, 6, 0, '</overlap>' FROM _stored_overlaps
)
SELECT text FROM parts LEFT JOIN _ranks USING (_object) ORDER BY rank, _object, section, _part
