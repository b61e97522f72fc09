-- Severity: error
-- Checks: A jump, or its complement, joins every two steps that have ; between them.
-- Why: The path does not exist in the graph, and the size of its gap is unknown.
-- Fix: Add the J line, or write a comma if a link joins the steps.
-- Needs: _step_pairs
WITH suspects AS (
    FROM _step_pairs ANTI JOIN _jump_ends USING (low_end, high_end) WHERE jump
),
unjoined AS (
    FROM suspects ANTI JOIN _unread_ends USING (low_end, high_end)
)
SELECT
    paths.line,
    format(
        'path {} jumps from {} to {} at step {}, but no J line joins them',
        _quoted(paths.name), _oriented(tail.name, from_reverse), _oriented(head.name, to_reverse), step + 1
    ) || _in_all(in_path, 'steps') AS message
FROM _first_steps_across(unjoined)
JOIN paths USING (path_id)
JOIN _defined_segments AS tail ON tail.segment_id = from_id
JOIN _defined_segments AS head ON head.segment_id = to_id
