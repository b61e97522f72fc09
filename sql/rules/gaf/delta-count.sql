-- Severity: error
-- Checks: The number after <delta> is the number of indices that follow.
-- Why: An index was lost or added, so the dashes are in doubt.
-- Fix: Correct the count or the list.
-- Needs: _deltas
SELECT line, format('the delta of {} declares {} indices, but has {}', whose, _delta_count, len(delta)) AS message
FROM _deltas
WHERE _delta_count != len(delta)
