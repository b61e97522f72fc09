-- Every delta, of a consensus or a member, with the number of bases that it puts dashes between, if that is sure.
-- `has_sequence` is of a consensus only.
-- Cache: yes
SELECT _delta_line AS line, 'the consensus of ' || own.label AS whose, delta, _delta_count, valid.bases,
    valid.has_sequence
FROM _contigs AS own LEFT JOIN _valid_contigs AS valid USING (contig_id)
WHERE delta IS NOT NULL
UNION ALL
SELECT _delta_line, coalesce(label, 'contig ' || member_id, 'a member without an id'), delta, _delta_count, bases, NULL
FROM _stored_layouts LEFT JOIN _valid_contigs ON _valid_contigs.contig_id = member_id
WHERE delta IS NOT NULL
