-- Severity: error
-- Checks: Both ranges of an overlap lie within their contigs' bases.
-- Why: The contig has no such bases.
-- Fix: Count from 1, without dashes, and from the start of the unclipped sequence.
-- Needs: overlaps
SELECT
    line,
    format('{}: {} lies outside the {} bases of {}', overlap, _range_text(start, stop, reverse), bases, label)
        AS message
FROM _overlap_sides JOIN _valid_contigs USING (contig_id)
WHERE start < 1 OR stop > bases
