-- Severity: warning
-- Checks: No base of a component is used twice; that includes a span which encloses an earlier one.
-- Why: The assembly would hold the same sequence in two places.
-- Fix: Trim one of the spans.
-- NCBI: w35
-- Submission: error
-- Needs: _reused_components
SELECT
    later.line,
    format(
        'the span {}-{} of {} overlaps {}-{} on line {}',
        later.component_beg, later.component_end, later.component_id,
        earlier.component_beg, earlier.component_end, earlier.line
    ) AS message
FROM _reuses AS later JOIN _reused_components AS earlier ON earlier.line = later.first_overlapping_line
WHERE earlier.line < later.line
