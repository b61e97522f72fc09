-- Severity: error
-- Checks: A scaffold gap has linkage yes. A contig, centromere, short_arm, heterochromatin or telomere gap has linkage
--   no.
-- Why: The type and the linkage disagree on whether the gap breaks a scaffold.
-- Fix: Write `scaffold yes` for a gap inside a scaffold, and `contig no` for one between scaffolds.
-- NCBI: e05
-- Needs: _refused
SELECT line, format('a {} gap cannot have linkage {}', gap_type, linkage) AS message
FROM _refused
WHERE word_fault = 'forbidden-linkage'
