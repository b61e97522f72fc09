-- Severity: warning
-- Checks: An object does not end with a gap other than centromere, telomere, short_arm, heterochromatin or
--   contamination.
-- Why: The gap only adds Ns, unless the object is circular.
-- Fix: Delete it, unless it closes a circle.
-- NCBI: w31
-- Submission: error
-- Needs: _odd_places
SELECT line, format('{} ends with a {} gap', object, gap_type) AS message
FROM _odd_places ANTI JOIN _reopened USING (object)
WHERE closes AND before_sound AND NOT only_gaps AND NOT _may_end_object(gap_type)
