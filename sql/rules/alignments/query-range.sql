-- Severity: error
-- Checks: The range on the read does not start after its end, or end after the read does.
-- Why: No such bases exist. Ranges count from 0 and exclude their end, on either strand.
-- Fix: Correct columns 2-4, or drop the line.
SELECT
    line,
    format(
        'the range {}-{} on the read {}',
        query_start,
        query_end,
        if(query_start > query_end, 'starts after its end', format('goes past its length, {}', query_length))
    ) AS message
FROM alignments
WHERE query_start > query_end OR (query_end > query_length AND query_start IS NOT NULL)
