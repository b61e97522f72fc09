-- Severity: error
-- Checks: A link, or its complement, joins every two steps of a walk, and every two that a comma joins in a path. In
-- GFA2, an edge or gap leads from each segment of a path to the next.
-- Why: The path does not exist in the graph. A missing link is reported where it is first crossed, but every path
-- that lacks one has a finding.
-- Fix: Add the link or correct the step. Across a gap, use a J line and write ; between the steps. A path read
-- backwards has the other sign on every step.
-- Needs: _expandable, _step_pairs
WITH suspects AS (
    FROM _step_pairs ANTI JOIN _joined_ends USING (low_end, high_end) WHERE NOT jump
),
unlinked AS (
    FROM suspects ANTI JOIN _unread_ends USING (low_end, high_end)
)
SELECT
    paths.line,
    format(
        '{} goes from {} to {} at step {}, but {}',
        coalesce('path ' || _quoted(paths.name), 'a path'),
        _oriented(tail.name, from_reverse),
        _oriented(head.name, to_reverse),
        step + 1,
        if(paths.record_type = 'O', 'no edge or gap leads that way', 'no link joins them')
    ) || _in_all(in_path, 'steps') AS message
FROM _first_steps_across(unlinked)
JOIN paths USING (path_id)
JOIN _defined_segments AS tail ON tail.segment_id = from_id
JOIN _defined_segments AS head ON head.segment_id = to_id
