-- Severity: error
-- Checks: A position has a $ if, and only if, it is the end of its segment.
-- Why: The $ is how tools tell dovetails and containments from internal edges, gfarrow too.
-- Fix: Add or remove the $, or correct the position or the segment's length.
-- Needs: edges | fragments, _interval_faults
SELECT line, message FROM _interval_faults WHERE rule = 'misplaced-dollar'
