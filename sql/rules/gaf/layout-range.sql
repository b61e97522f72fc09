-- Severity: error
-- Checks: A layout member lies between column 1 and its assembly's padded length.
-- Why: The assembly has no such columns.
-- Fix: Correct the range, which counts from 1, or the assembly's padded length.
-- Needs: layouts
SELECT
    line,
    format('{} lies outside the {} columns of {}', concat(member_id, _range_text(start, stop, reverse)), width, label)
        AS message
FROM layouts JOIN _valid_contigs USING (contig_id)
WHERE start < 1 OR stop > width
