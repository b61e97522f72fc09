-- Severity: error
-- Checks: The gap type is scaffold (not in AGP 1.1), contig, centromere, short_arm, heterochromatin, telomere, repeat,
--   contamination, unknown, fragment or clone.
-- Why: The type and the linkage say whether the gap breaks a scaffold.
-- Fix: Use one of those, in lower case.
-- NCBI: e04
-- Needs: _refused
SELECT line, format('''{}'' is not a gap type{}', _excerpt(gap_type), if(major = '1', ' of AGP 1.1', '')) AS message
FROM _refused
WHERE word_fault = 'invalid-gap-type'
