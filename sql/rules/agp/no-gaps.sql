-- Severity: warning
-- Checks: The file has a gap row.
-- Why: An assembly without gaps rarely needs an AGP file, so the gaps may have been lost.
-- Fix: Add the gaps, or submit the sequences alone.
-- NCBI: uncoded
-- Submission: error
-- Needs: _odd_file
SELECT NULL::BIGINT AS line, 'the file has no gap rows' AS message
FROM _odd_file
WHERE NOT has_gaps AND NOT all_from_one AND NOT malformed
