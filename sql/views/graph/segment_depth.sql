-- How many steps, paths, haplotypes and samples visit each segment, zeros included. Paths with no sample count as one
-- for each contig. Consensus and allele paths, and the sample _MINIGRAPH_, count only as steps and paths.
SELECT segment_id, steps, paths, haplotypes, samples FROM _segment_depth
