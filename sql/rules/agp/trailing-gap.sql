-- Severity: warning
-- Checks: An object does not end with a gap other than centromere, telomere, short_arm, heterochromatin or
--   contamination.
-- Why: The gap only adds Ns, unless the object is circular.
-- Fix: Delete it, unless it closes a circle: `gfarrow edit` with `DELETE FROM agp WHERE line = N`.
-- NCBI: w31
-- Submission: error
SELECT line, format('{} ends with a {} gap', object, gap_type) AS message
FROM _object_ends
WHERE closes AND runs = 1 AND before_valid AND object_gaps < object_rows
    AND gap_type NOT IN ('centromere', 'telomere', 'short_arm', 'heterochromatin', 'contamination')
