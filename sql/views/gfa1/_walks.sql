-- The W lines.
SELECT line, path_id, name, sample, haplotype, contig, seq_start, seq_end, n_steps FROM paths WHERE record_type = 'W'
