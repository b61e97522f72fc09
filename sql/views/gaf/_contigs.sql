-- Each contig's declared and real sizes. One without a sequence has no sizes but the declared ones.
-- Cache: yes
SELECT
    _object, line, contig_id, name, length, padded_length, n_members, delta, _delta_count, _delta_line,
    _label('contig', contig_id, name) AS label,
    sequence IS NOT NULL AS has_sequence,
    coalesce(strlen(replace(sequence, '-', '')), length) AS bases,
    coalesce(strlen(sequence) + coalesce(len(delta), 0), length) AS width,
    coalesce(_delta_count = len(delta), true) AS delta_counted
FROM _stored_contigs
