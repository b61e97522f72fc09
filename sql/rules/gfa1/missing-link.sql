-- Severity: error
-- Checks: A link, or its complement, joins every two steps of a walk, and every two that a comma joins in a path.
-- Why: The path does not exist in the graph. A missing link is reported where it is first crossed, but every path
-- that lacks one has a finding.
-- Fix: Add the link or correct the step. Across a gap, use a J line and write ; between the steps.
-- Needs: _step_faults
SELECT
    line,
    format(
        'path {} goes from {} to {} at step {}, but no link joins them',
        _quoted(path), _oriented(from_name, from_reverse), _oriented(to_name, to_reverse), step
    ) || _in_all(in_path, 'steps') AS message
FROM _step_faults
WHERE fault = 'link'
