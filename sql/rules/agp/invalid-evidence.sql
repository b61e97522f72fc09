-- Severity: error
-- Checks: In AGP 2, the evidence of a gap inside a scaffold is `unspecified`, or any of paired-ends, align_genus,
--   align_xgenus, align_trnscpt, within_clone, clone_contig, map, strobe, pcr and proximity_ligation, with ; between
--   them.
-- Why: `na` is for gaps that break a scaffold, and NCBI knows no other terms.
-- Fix: Name the evidence. For Hi-C: `gfarrow edit` with `UPDATE agp SET linkage_evidence = 'proximity_ligation' WHERE
--   linkage = 'yes'`.
-- NCBI: e04
WITH suspects AS (
    SELECT unnest(lines) AS line, evidence
    FROM _gap_kinds
    WHERE component_type IN ('N', 'U') AND version != '1.1' AND NOT breaks_scaffold AND evidence != 'unspecified'
        AND NOT list_has_all(
            [
                'paired-ends', 'align_genus', 'align_xgenus', 'align_trnscpt', 'within_clone', 'clone_contig', 'map',
                'strobe', 'pcr', 'proximity_ligation'
            ],
            linkage_evidence
        )
)
SELECT line, format('''{}'' is not evidence for a gap inside a scaffold', _excerpt(evidence)) AS message
FROM suspects
ANTI JOIN _found_invalid_gap_type USING (line)
ANTI JOIN _found_invalid_linkage USING (line)
ANTI JOIN _found_forbidden_linkage USING (line)
