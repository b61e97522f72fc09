-- Severity: error
-- Checks: An interval ends within its segment.
-- Why: There are no bases there to align.
-- Fix: Correct the position or the segment's length. Positions count from 0.
-- Needs: edges | fragments, _interval_faults
SELECT line, message FROM _interval_faults WHERE rule = 'interval-out-of-range'
