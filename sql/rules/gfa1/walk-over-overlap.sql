-- Severity: warning
-- Checks: A walk crosses only links that do not overlap.
-- Why: W lines are meant for graphs without overlaps. Tools join their segments end to end, repeating the shared bases.
-- Fix: Write a P line, or remove the overlaps from the graph.
-- Needs: _step_faults
SELECT
    line,
    format(
        'walk {} goes from {} to {} at step {}, and their link overlaps',
        _quoted(path), _oriented(from_name, from_reverse), _oriented(to_name, to_reverse), step
    ) || _in_all(in_path, 'steps') AS message
FROM _step_faults
WHERE fault = 'overlap'
