-- Severity: warning
-- Checks: The file has a gap row.
-- Why: An assembly without gaps rarely needs an AGP file, so the gaps may have been lost.
-- Fix: Add the gaps, or submit the sequences alone.
-- NCBI: uncoded
-- Submission: error
WITH suspects AS (
    SELECT true FROM _stored_agp HAVING bool_and(NOT _malformed AND NOT _gap)
)
SELECT NULL::BIGINT AS line, 'the file has no gap rows' AS message
FROM suspects, _file
WHERE unreadable = 0 AND NOT EXISTS (FROM _found_no_assembly)
