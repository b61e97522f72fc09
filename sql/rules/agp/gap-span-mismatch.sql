-- Severity: error
-- Checks: A gap's range on the object is as long as its gap_length.
-- Why: Every later position depends on which of the two is right.
-- Fix: Correct one of them; a range includes both its ends. If the length is right, run `gfarrow edit --renumber`.
-- NCBI: e10
SELECT
    line,
    format(
        'the range {}-{} has {} bases, but gap_length is {}{}',
        object_beg, object_end, object_end - object_beg + 1, gap_length,
        if(object_end - object_beg = gap_length, '; AGP counts from 1, not from 0, and includes both ends', '')
    ) AS message
FROM _readable_rows
WHERE object_end - object_beg + 1 != gap_length AND object_end >= object_beg
