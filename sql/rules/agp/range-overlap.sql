-- Severity: error
-- Checks: A row starts after the end of the row before it.
-- Why: Two rows claim the same bases of the object, or the rows are out of order.
-- Fix: Each row starts one base after the last one ends; `gfarrow edit --renumber` makes it so.
-- NCBI: e17
SELECT
    line,
    format(
        'the row starts at {} of {}, but line {} runs to {}',
        object_beg, object, previous_line, previous_object_end
    ) AS message
FROM _valid_rows
WHERE object_beg <= previous_object_end
