-- Severity: error
-- Checks: The CIGAR in cg covers as many bases of the read and of the path as their ranges have.
-- Why: The CIGAR or a range is wrong, so a base's place on the graph is in doubt.
-- Fix: Correct the ranges or the CIGAR, or align the read again.
-- Needs: _edit_sums
WITH suspects AS (
    FROM _edit_sums
    WHERE tag = 'cg' AND (query_span NOT IN (query_bases, query_bases + clipped) OR path_span <> path_bases)
)
SELECT
    line,
    format(
        '{} covers {} bases of the read and {} of the path, but their ranges have {} and {}',
        tag,
        query_bases,
        path_bases,
        coalesce(query_span::VARCHAR, '*'),
        coalesce(path_span::VARCHAR, '*')
    ) AS message
FROM suspects
ANTI JOIN _found_query_range USING (line)
ANTI JOIN _found_path_range USING (line)
