-- Severity: error
-- Checks: With the dashes of its <align>, both sides of an overlap have the same number of columns.
-- Why: The two rows cannot be laid over each other.
-- Fix: Correct the ranges or the indices, or leave the <align> out.
-- Needs: overlaps
WITH sides AS (
    SELECT
        *,
        a_stop - a_start + 1 + len(list_filter(alignment, lambda i: i >= 0)) AS a_width,
        b_stop - b_start + 1 + len(list_filter(alignment, lambda i: i < 0)) AS b_width
    FROM "overlaps"
)
SELECT
    line,
    format(
        '{} aligns {} columns of contig {} with {} of contig {}',
        _label('overlap', overlap_id, name), a_width, a_id, b_width, b_id
    ) AS message
FROM sides
WHERE a_width != b_width
