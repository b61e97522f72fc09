-- Severity: error
-- Checks: Each index in an <align> puts its dash inside the overlap's range on that contig, or at one of its ends.
-- Why: A dash outside the range is no part of the alignment.
-- Fix: Count from the start of the contig, not of the range; the index is negative for the second contig.
-- Needs: overlaps
SELECT
    line,
    format(
        '{} puts a dash before base {} of contig {}, outside its range {}',
        overlap, if(list_min(dashes) < start, list_min(dashes), list_max(dashes)), contig_id,
        _range_text(start, stop, reverse)
    ) AS message
FROM _overlap_sides
WHERE list_min(dashes) < start OR list_max(dashes) > stop + 1
