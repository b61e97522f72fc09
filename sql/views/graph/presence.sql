-- One row for each segment that a sample visits; a pair with no row is an absence. Paths with no sample are known by
-- their contig. Consensus and allele paths, and the sample _MINIGRAPH_, have no rows.
SELECT segment_id, sample FROM _presence
