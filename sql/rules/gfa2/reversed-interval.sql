-- Severity: error
-- Checks: An interval does not begin after its end.
-- Why: Intervals count on the segment as it is defined, even where its sign is -.
-- Fix: Write the lower position first.
-- Needs: edges | fragments
WITH suspects AS (
    SELECT line, name, low, high FROM _intervals WHERE low > high
)
SELECT DISTINCT line, format('the interval on {} begins at {}, after its end at {}', _quoted(name), low, high) AS message
FROM suspects
