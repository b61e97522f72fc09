-- Severity: error
-- Checks: A tagged region lies within its contig's bases.
-- Why: The contig has no such bases.
-- Fix: Count from 1, without dashes, and from the start of the unclipped sequence.
-- Needs: regions
SELECT
    line,
    format('the tag {} lies outside the {} bases of {}', _range_text(start, stop, reverse), bases, label) AS message
FROM regions JOIN _valid_contigs USING (contig_id)
WHERE start < 1 OR stop > bases
