-- Severity: error
-- Checks: A stable interval starts before its end.
-- Why: It holds no base. The mark < says that it is read backwards, and its numbers still ascend.
-- Fix: Swap the start and the end.
-- Needs: _interval_sums
WITH suspects AS (
    FROM alignment_steps WHERE stable_start >= stable_end
)
SELECT
    line,
    format(
        'step {} is {}, which does not start before its end{}',
        min(step) + 1,
        arg_min(_step_name(suspects), step),
        _in_all(count(*), 'steps')
    ) AS message
FROM suspects JOIN alignments USING (alignment_id)
GROUP BY line
