-- Severity: error
-- Checks: A path of stable intervals has the sum of their lengths in column 7.
-- Why: Columns 8 and 9 count along the path, so they cannot be trusted either.
-- Fix: Correct the length or the intervals.
-- Needs: _interval_sums
WITH suspects AS (
    FROM _interval_sums JOIN alignments USING (alignment_id)
    WHERE intervals = n_steps AND shortest > 0 AND bases <> path_length
)
SELECT line, format('the path length is {}, but its intervals have {} bases', path_length, bases) AS message
FROM suspects
