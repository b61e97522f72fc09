-- Severity: error
-- Checks: With --graph: segments lie under the whole of each stable interval, by their tags SN and SO, and inner
-- intervals start and end where segments do.
-- Why: The alignment cannot be placed from that step on.
-- Fix: Use the rGFA that the reads were aligned to.
-- Needs: segments
WITH suspects AS (
    FROM _listed_fits WHERE unknown_step IS NOT NULL
)
SELECT
    line,
    format(
        'step {} is on {}, and no run of the graph''s segments fits it{}',
        step + 1,
        _step_name(steps),
        _in_all(unknown_steps, 'steps')
    ) AS message
FROM suspects
JOIN alignment_steps AS steps ON steps.alignment_id = suspects.alignment_id AND step = unknown_step
ANTI JOIN _found_path_range USING (line)
ANTI JOIN _found_reversed_interval USING (line)
WHERE stable_name IS NOT NULL
