-- Severity: warning
-- Checks: With sequences in --components, where two components meet without a gap, the unused flank of each matches the
--   bases that the other supplies there. Up to 30 bases are compared on each side, and a fifth of them may differ.
-- Why: Otherwise the components do not align at the switch point, and the object repeats or skips bases there.
-- Fix: Move the switch point to where the components align, or put a gap between them.
-- Needs: _switch_points
SELECT
    line,
    format(
        'the switch from {} to {} does not fit their overlap: {} of {} bases differ',
        previous_component_id, component_id, different, compared
    ) AS message
FROM _switch_points
WHERE 5 * different > compared
