-- Severity: error
-- Checks: In AGP 2, the evidence of a gap inside a scaffold is `unspecified`, or any of paired-ends, align_genus,
--   align_xgenus, align_trnscpt, within_clone, clone_contig, map, strobe, pcr and proximity_ligation, with ; between
--   them.
-- Why: `na` is for gaps that break a scaffold, and NCBI knows no other terms.
-- Fix: Name the evidence; for Hi-C it is proximity_ligation.
-- NCBI: e04
-- Needs: _refused
SELECT
    line,
    format(
        '''{}'' is not evidence for a gap inside a scaffold',
        _excerpt(array_to_string(linkage_evidence, ';'))
    ) AS message
FROM _refused
WHERE word_fault = 'invalid-evidence'
