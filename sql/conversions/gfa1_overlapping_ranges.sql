-- The paths whose range overlaps that of another path on the same contig, which walks may not.
SELECT path_id
FROM paths
WHERE seq_start < seq_end
WINDOW along AS (PARTITION BY sample, haplotype, contig ORDER BY seq_start, line)
QUALIFY seq_start < max(seq_end) OVER (along ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    OR seq_end > lead(seq_start) OVER along
