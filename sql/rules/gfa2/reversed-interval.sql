-- Severity: error
-- Checks: An interval does not begin after its end.
-- Why: Intervals count on the segment as it is defined, even where its sign is -.
-- Fix: Write the lower position first.
-- Needs: edges | fragments, _interval_faults
SELECT line, message FROM _interval_faults WHERE rule = 'reversed-interval'
