-- Severity: warning
-- Checks: An object does not start with a gap other than centromere, telomere, short_arm, heterochromatin or
--   contamination.
-- Why: The gap lies between nothing and something, and only adds Ns.
-- Fix: Delete it and shift the coordinates: `gfarrow edit --renumber` with `DELETE FROM agp WHERE line = N`.
-- NCBI: w32
-- Submission: error
SELECT line, format('{} starts with a {} gap', object, gap_type) AS message
FROM _object_ends
WHERE line = first_line AND after_valid AND object_gaps < object_rows
    AND gap_type NOT IN ('centromere', 'telomere', 'short_arm', 'heterochromatin', 'contamination')
