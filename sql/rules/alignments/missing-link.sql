-- Severity: error
-- Checks: With --graph: a link, or its complement, joins every two steps of a path.
-- Why: The path does not exist in the graph.
-- Fix: Use the graph that the reads were aligned to, or add the link.
-- Needs: segments
WITH suspects AS (
    FROM _listed_fits WHERE unlinked_step IS NOT NULL
)
SELECT
    suspects.line,
    format(
        'the path goes from {}{} to {}{} at step {}, but no link joins them{}',
        if(tail & 1, '<', '>'),
        _quoted(tails.name),
        if(head & 1, '<', '>'),
        _quoted(heads.name),
        unlinked_step + 1,
        _in_all(unlinked_steps, 'steps')
    ) AS message
FROM suspects
JOIN _defined_segments AS tails ON tails.segment_id = tail >> 1
JOIN _defined_segments AS heads ON heads.segment_id = head >> 1
