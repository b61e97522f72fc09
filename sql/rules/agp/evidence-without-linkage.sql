-- Severity: warning
-- Checks: In AGP 2, a gap that breaks a scaffold has the evidence `na`.
-- Why: Evidence of linkage contradicts linkage no.
-- Fix: Write `na`, or `scaffold yes` if the neighbours are linked.
-- NCBI: w56
-- Submission: error
-- Needs: _odd_gaps
SELECT
    line,
    format(
        'the gap breaks the scaffold, so its evidence should be na, not ''{}''',
        _excerpt(array_to_string(linkage_evidence, ';'))
    ) AS message
FROM _odd_gaps
WHERE major = '2' AND breaks AND linkage_evidence != ['na']
