-- Severity: error
-- Checks: With --mode chromosome, every gap breaks a scaffold.
-- Why: The components are whole scaffolds, and linked ones would be a single scaffold.
-- Fix: Join them in the scaffold file, or write `contig no`.
-- NCBI: e21
-- Needs: _mode
SELECT
    unnest(lines) AS line,
    format('a ''{} {}'' gap cannot lie between scaffolds', gap_type, linkage) AS message
FROM _valid_gap_kinds, _mode
WHERE NOT breaks_scaffold AND mode = 'chromosome'
