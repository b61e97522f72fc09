-- Severity: error
-- Checks: A delta's indices are from 1 to one more than the number of bases, and a consensus delta has a consensus.
-- Why: There is no such base to put the dash before.
-- Fix: Count bases, not columns: dashes take no index.
-- Needs: _deltas
SELECT
    line,
    CASE
        WHEN NOT has_sequence THEN format('there is a delta for {}, but no sequence', whose)
        ELSE format(
            'the delta of {} has the index {}, outside 1 to {}',
            whose, if(list_min(delta) < 1, list_min(delta), list_max(delta)), coalesce((bases + 1)::VARCHAR, 'its end')
        )
    END AS message
FROM _deltas
WHERE len(delta) > 0 AND (NOT has_sequence OR list_min(delta) < 1 OR list_max(delta) > bases + 1)
