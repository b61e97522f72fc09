-- The statistics of read alignments.
FROM _alignment_stats
