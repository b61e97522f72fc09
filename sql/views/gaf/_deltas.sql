-- Every delta, of a consensus or a member, with the number of bases that it puts dashes between, if that is sure.
-- Cache: yes
SELECT _delta_line AS line, 'the consensus of ' || own.label AS whose, delta, _delta_count, sound.bases,
    NOT sound.has_sequence AS aimless
FROM _contigs AS own LEFT JOIN _sound_contigs AS sound USING (contig_id)
WHERE delta IS NOT NULL
UNION ALL
SELECT _delta_line, coalesce(label, 'contig ' || member_id, 'a member without an id'), delta, _delta_count, bases, false
FROM _stored_layouts LEFT JOIN _sound_contigs ON _sound_contigs.contig_id = member_id
WHERE delta IS NOT NULL
