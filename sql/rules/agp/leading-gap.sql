-- Severity: warning
-- Checks: An object does not start with a gap other than centromere, telomere, short_arm, heterochromatin or
--   contamination.
-- Why: The gap lies between nothing and something, and only adds Ns.
-- Fix: Delete it and shift the coordinates.
-- NCBI: w32
-- Submission: error
-- Needs: _odd_places
SELECT line, format('{} starts with a {} gap', object, gap_type) AS message
FROM _odd_places ANTI JOIN _reopened USING (line)
WHERE opens AND after_sound AND NOT only_gaps AND NOT _may_end_object(gap_type)
