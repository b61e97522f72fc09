-- Severity: warning
-- Checks: A trace has a spacing above 0, from a TS tag on its line or in the header.
-- Why: Without one the trace cannot be turned into an alignment; the intervals still hold.
-- Fix: Add a tag like TS:i:100 to the header.
-- Needs: edges | fragments
WITH suspects AS (
    SELECT alignment FROM _distinct_alignments WHERE is_trace
)
SELECT
    min(line) AS line,
    format(
        'no TS tag gives this trace a spacing above 0{}', if(count(*) > 1, format(', nor {} more', count(*) - 1), '')
    ) AS message
FROM _alignments SEMI JOIN suspects USING (alignment)
WHERE coalesce(spacing, 0) <= 0
HAVING count(*) > 0
