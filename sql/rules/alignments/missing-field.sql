-- Severity: error
-- Checks: An alignment that has a path states its strand, and its ranges on the read and on the path.
-- Why: * stands for the fields of an unmapped read. Without its range, an alignment covers nothing.
-- Fix: Fill in the field, or write * for the path too.
WITH suspects AS (
    FROM alignments
    WHERE n_steps > 0 AND (
        strand IS NULL OR query_start IS NULL OR query_end IS NULL
        OR path_length IS NULL OR path_start IS NULL OR path_end IS NULL
    )
)
SELECT
    line,
    format(
        'read {} has a path, but * for {}',
        _quoted(query_name),
        CASE
            WHEN strand IS NULL THEN 'its strand'
            WHEN query_start IS NULL OR query_end IS NULL THEN 'its range on the read'
            WHEN path_length IS NULL THEN 'the length of that path'
            ELSE 'its range on that path'
        END
    ) AS message
FROM suspects
ANTI JOIN (FROM _faults WHERE rule = 'invalid-number') USING (line)
