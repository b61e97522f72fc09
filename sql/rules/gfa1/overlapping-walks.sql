-- Severity: error
-- Checks: The walks of one sample, haplotype and contig cover separate ranges.
-- Why: A position in both has two places in the graph.
-- Fix: Correct the coordinates or the haplotype, or delete the repeated walk.
-- Needs: _walks
WITH suspects AS (
    FROM _walks
    WHERE seq_start < seq_end AND haplotype IS NOT NULL
    QUALIFY count(*) OVER (PARTITION BY sample, haplotype, contig) > 1
),
walks AS (
    SELECT line, name, seq_start, max((seq_end, line)) OVER earlier AS furthest
    FROM suspects ANTI JOIN _found_walk_span USING (line)
    WINDOW earlier AS (
        PARTITION BY sample, haplotype, contig ORDER BY seq_start, line ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
    )
)
SELECT
    line, format('walk {} overlaps the walk on line {}, which ends at {}', _quoted(name), furthest[2], furthest[1])
        AS message
FROM walks
WHERE seq_start < furthest[1]
