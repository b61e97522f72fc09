-- Severity: error
-- Checks: The range on the path does not start after its end, or end after the path does.
-- Why: No such bases exist. Ranges count from 0 and exclude their end, on either strand.
-- Fix: Correct columns 7-9, or drop the line.
SELECT
    line,
    format(
        'the range {}-{} on the path {}',
        path_start,
        path_end,
        if(path_start > path_end, 'starts after its end', format('goes past its length, {}', path_length))
    ) AS message
FROM alignments
WHERE path_start > path_end OR (path_end > path_length AND path_start IS NOT NULL)
