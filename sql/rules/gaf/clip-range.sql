-- Severity: error
-- Checks: A clip's first base is not after its last, and both are in the contig.
-- Why: It is not clear which bases to keep.
-- Fix: Give the first and the last base to keep, counting from 1 and without dashes.
-- Needs: clips
SELECT
    line,
    format(
        'the clip {} {} the {} bases of {}',
        _range_text(start, stop, reverse), if(start < 1 OR stop > bases, 'lies outside', 'runs backwards over'),
        bases, label
    ) AS message
FROM clips JOIN _valid_contigs USING (contig_id)
WHERE start < 1 OR stop > bases OR reverse
