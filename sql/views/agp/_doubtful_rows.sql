-- The rows that may make the figures of objects, scaffolds and contigs wrong. The tokenizer has warned of unreadable
-- numbers and lines.
SELECT line, arg_min(cause, rank) || ', so lengths and counts may be wrong' AS message
FROM (
    SELECT line, 1 AS rank, message AS cause FROM _faults WHERE rule IN ('missing-value', 'type-mismatch')
    UNION ALL
    SELECT line, 2, message FROM _misplaced_rows
    UNION ALL
    SELECT
        line,
        3,
        if(
            linkage NOT IN ('yes', 'no'),
            format('the linkage is ''{}'', not yes or no', _excerpt(linkage)),
            format('a {} gap has linkage {}', gap_type, linkage)
        )
    FROM agp
    WHERE linkage NOT IN ('yes', 'no')
        OR linkage = 'no' AND gap_type = 'scaffold'
        OR linkage = 'yes' AND gap_type IN ('contig', 'centromere', 'short_arm', 'heterochromatin', 'telomere')
)
GROUP BY line
