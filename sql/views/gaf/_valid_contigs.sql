-- The contigs that other things can be measured against: their id is their own, and their sizes are not in doubt.
-- Cache: yes
SELECT contig_id, label, bases, width, has_sequence
FROM _contigs
QUALIFY count(*) OVER (PARTITION BY contig_id) = 1 AND length = bases AND padded_length = width AND delta_counted
