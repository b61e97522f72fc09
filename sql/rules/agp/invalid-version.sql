-- Severity: warning
-- Checks: A ##agp-version header says 1.1, 2.0 or 2.1.
-- Why: Any other value is ignored, and the version is inferred from the first gap, as it is without a header.
-- Fix: Start the file with `##agp-version 2.1`.
-- NCBI: w61, w58
-- Needs: other_lines
SELECT line, format('the version ''{}'' is not 1.1, 2.0 or 2.1', _excerpt(stated)) AS message
FROM _version_headers
WHERE stated NOT IN ('1.1', '2.0', '2.1')
