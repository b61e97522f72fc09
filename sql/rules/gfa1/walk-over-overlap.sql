-- Severity: warning
-- Checks: A walk crosses only links that do not overlap.
-- Why: W lines are meant for graphs without overlaps. Tools join their segments end to end, repeating the shared bases.
-- Fix: Write a P line, or remove the overlaps from the graph.
-- Needs: _overlap_lengths, _walks
WITH suspects AS (
    SELECT line FROM _overlap_lengths WHERE NOT containment AND (from_bases > 0 OR to_bases > 0)
),
overlapping AS (
    SELECT low_end, high_end
    FROM _link_ends ANTI JOIN _unread_ends USING (low_end, high_end)
    GROUP BY low_end, high_end
    HAVING bool_and(line IN (FROM suspects))
),
crossed AS (
    FROM _step_pairs SEMI JOIN overlapping USING (low_end, high_end) WHERE NOT jump
)
SELECT
    paths.line,
    format(
        'walk {} goes from {} to {} at step {}, and their link overlaps',
        _quoted(paths.name), _oriented(tail.name, from_reverse), _oriented(head.name, to_reverse), step + 1
    ) || _in_all(in_path, 'steps') AS message
FROM (FROM _first_steps_across(crossed) WHERE in_path IS NOT NULL)
SEMI JOIN _walks USING (path_id)
JOIN paths USING (path_id)
JOIN _defined_segments AS tail ON tail.segment_id = from_id
JOIN _defined_segments AS head ON head.segment_id = to_id
