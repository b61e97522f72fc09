-- Severity: error
-- Checks: The walks of one sample, haplotype and contig cover separate ranges.
-- Why: A position in both has two places in the graph.
-- Fix: Correct the coordinates or the haplotype, or delete the repeated walk.
-- Needs: _shared_path_names
WITH walks AS (
    SELECT line, name, seq_start, max((seq_end, line)) OVER earlier AS furthest
    FROM paths ANTI JOIN _wrong_spans USING (line)
    WHERE record_type = 'W' AND seq_start < seq_end AND haplotype IS NOT NULL
    WINDOW earlier AS (
        PARTITION BY sample, haplotype, contig ORDER BY seq_start, line ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
    )
)
SELECT
    line, format('walk {} overlaps the walk on line {}, which ends at {}', _quoted(name), furthest[2], furthest[1])
        AS message
FROM walks
WHERE seq_start < furthest[1]
