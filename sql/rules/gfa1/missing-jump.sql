-- Severity: error
-- Checks: A jump, or its complement, joins every two steps that have ; between them.
-- Why: The path does not exist in the graph, and the size of its gap is unknown.
-- Fix: Add the J line, or write a comma if a link joins the steps.
-- Needs: _step_faults
SELECT
    line,
    format(
        'path {} jumps from {} to {} at step {}, but no J line joins them',
        _quoted(path), _oriented(from_name, from_reverse), _oriented(to_name, to_reverse), step
    ) || _in_all(in_path, 'steps') AS message
FROM _step_faults
WHERE fault = 'jump'
