-- Severity: warning
-- Checks: A trace has a spacing above 0, from a TS tag on its line or in the header.
-- Why: Without one the trace cannot be turned into an alignment; the intervals still hold.
-- Fix: Add the spacing to the header, such as 100: `gfarrow edit` with `INSERT INTO headers (tag_TS) VALUES (100)`.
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
