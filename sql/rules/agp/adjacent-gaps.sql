-- Severity: warning
-- Checks: A gap does not follow another, unless one of them is contamination.
-- Why: Only features such as a centromere beside heterochromatin call for that.
-- Fix: Merge them, or restore the component between them.
-- NCBI: w33
-- Submission: error
-- Needs: _consecutive_gaps
SELECT line, format('the {} gap follows a {} gap', gap_type, previous_gap_type) AS message
FROM _consecutive_gaps
WHERE 'contamination' NOT IN (gap_type, previous_gap_type)
    AND (gap_type != previous_gap_type OR linkage != previous_linkage)
