-- Severity: error
-- Checks: A walk's end minus its start is the summed length of its segments.
-- Why: Every position that is projected through the walk would be wrong.
-- Fix: Correct the coordinates, which count from 0 and leave the end out, or write * for them: `gfarrow edit` with
--   `UPDATE paths SET seq_start = NULL, seq_end = NULL WHERE line = N`.
-- Needs: _walks
WITH suspects AS (
    FROM _walks JOIN _path_sums USING (path_id)
    WHERE seq_end < seq_start OR (n_steps > 0 AND seq_end - seq_start <> bases)
),
doubtful AS (
    SELECT line FROM _found_walk_over_overlap
    UNION ALL
    SELECT line FROM _walks SEMI JOIN (FROM steps SEMI JOIN _doubtful_segments USING (segment_id)) USING (path_id)
)
SELECT
    line,
    if(
        seq_end < seq_start,
        format('walk {} ends before it starts', _quoted(name)),
        format('walk {} spans {} bases, but its segments spell {:.0f}', _quoted(name), seq_end - seq_start, bases)
    ) AS message
FROM suspects
WHERE seq_end < seq_start OR line NOT IN (FROM doubtful)
