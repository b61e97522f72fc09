-- Severity: warning
-- Checks: A row has no more than nine columns.
-- Why: PretextView adds its tags as further columns, and NCBI refuses them. They are in `extra`.
-- Fix: Before submitting, keep the first nine: `gfarrow edit` with `UPDATE agp SET extra = NULL`.
-- NCBI: e01
-- Submission: error
SELECT line, format('the row has {} columns, and NCBI refuses more than nine', 9 + len(extra)) AS message
FROM agp
WHERE extra IS NOT NULL
