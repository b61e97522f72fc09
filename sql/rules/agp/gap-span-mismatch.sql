-- Severity: error
-- Checks: A gap's range on the object is as long as its gap_length.
-- Why: Every later position depends on which of the two is right.
-- Fix: Correct one of them; a range includes both its ends.
-- NCBI: e10
-- Needs: _refused
SELECT
    line,
    format(
        'the range {}-{} has {} bases, but gap_length is {}',
        object_beg, object_end, object_end - object_beg + 1, gap_length
    ) AS message
FROM _refused
WHERE range_fault = 'gap-span-mismatch'
