-- Severity: error
-- Checks: A delta's indices never decrease. An index is repeated for each dash of a run.
-- Why: The numbers may be distances between dashes, or mistyped; as indices they would give another alignment.
-- Fix: Write the index of the base that each dash goes before, in ascending order.
-- Needs: _deltas
WITH falls AS (
    SELECT *, list_position(list_transform(list_zip(delta, delta[2:]), lambda pair: pair[1] > pair[2]), true) AS n
    FROM _deltas
    WHERE delta != list_sort(delta)
)
SELECT line, format('the delta of {} has {} after {}', whose, delta[n + 1], delta[n]) AS message
FROM falls
