-- Severity: error
-- Checks: With --graph: the graph has every segment of a path.
-- Why: The alignment cannot be placed from that step on.
-- Fix: Use the graph that the reads were aligned to.
-- Needs: segments
WITH suspects AS (
    FROM _listed_fits WHERE unknown_step IS NOT NULL
)
SELECT
    line,
    format(
        'step {} is segment {}, which the graph does not have{}',
        step + 1,
        _step_name(steps),
        _in_all(unknown_steps, 'steps')
    ) AS message
FROM suspects
JOIN alignment_steps AS steps ON steps.alignment_id = suspects.alignment_id AND step = unknown_step
WHERE stable_name IS NULL
