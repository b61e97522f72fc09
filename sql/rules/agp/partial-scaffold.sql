-- Severity: warning
-- Checks: With --mode chromosome, each scaffold is used in full.
-- Why: The rest of the scaffold is missing from the chromosome.
-- Fix: Use all of it, or split it in the scaffold file.
-- NCBI: w59
-- Submission: error
-- Needs: _mode
SELECT
    line,
    format(
        'the chromosome uses only {}-{} of {}{}',
        component_beg, component_end, component_id, coalesce(format(' ({} bases)', length), '')
    ) AS message
FROM _valid_rows LEFT JOIN _component_lengths USING (component_id), _mode
WHERE mode = 'chromosome' AND (component_beg > 1 OR component_end < length)
