-- How many steps, paths, haplotypes and samples visit each segment, zeros included. A path with no PanSN name is its
-- own sample and haplotype.
SELECT segment_id, steps, paths, haplotypes, samples FROM _segment_depth
