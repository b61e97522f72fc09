-- Severity: error
-- Checks: The matching bases, column 10, are no more than the block length or the range on the read.
-- Why: A match takes a base of each, so identity would be above 1.
-- Fix: Correct columns 10 and 11.
SELECT
    line,
    format(
        'there are {} matches in {}',
        matches,
        if(
            matches > block_length,
            format('a block of {}', block_length),
            format('{} bases of the read', query_end - query_start)
        )
    ) AS message
FROM alignments
WHERE matches > block_length OR (query_start <= query_end AND matches > query_end - query_start)
