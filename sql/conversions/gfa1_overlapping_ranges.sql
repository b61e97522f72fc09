-- The paths whose range would overlap that of another on the same contig, which walks may not. `_as_walks` has every
-- path with the fields of its W line.
SELECT path_id
FROM _as_walks
WHERE seq_start < seq_end
WINDOW along AS (PARTITION BY sample, haplotype, contig ORDER BY seq_start, path_id)
QUALIFY seq_start < max(seq_end) OVER (along ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    OR seq_end > lead(seq_start) OVER along
