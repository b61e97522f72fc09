-- Severity: warning
-- Checks: A ##agp-version header comes before any other, and before the first gap.
-- Why: The version is settled by then, so the header is ignored. Files that were concatenated have several.
-- Fix: Keep one header, as the first line. To delete another: `gfarrow edit` with `DELETE FROM other_lines WHERE line =
--   N`.
-- NCBI: w62
-- Needs: other_lines
SELECT line, format('the header is ignored: line {} has settled that this is AGP {}', version_line, version) AS message
FROM _version_headers, _version
WHERE stated IN ('1.1', '2.0', '2.1') AND line > version_line
