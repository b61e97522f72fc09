-- Severity: warning
-- Checks: In AGP 1.1, a gap's ninth column is empty.
-- Why: Evidence came with AGP 2, so the file may mix versions.
-- Fix: Empty the column, or make the whole file AGP 2.1.
-- NCBI: w43
-- Needs: _odd_gaps
SELECT
    line,
    format(
        'the gap has ''{}'' in column 9, which AGP 1.1 leaves empty',
        _excerpt(array_to_string(linkage_evidence, ';'))
    ) AS message
FROM _odd_gaps
WHERE major = '1' AND linkage_evidence IS NOT NULL
