-- Severity: error
-- Checks: A scaffold gap has linkage yes. A contig, centromere, short_arm, heterochromatin or telomere gap has linkage
--   no.
-- Why: The type and the linkage disagree on whether the gap breaks a scaffold.
-- Fix: Write `scaffold yes` for a gap inside a scaffold, and `contig no` for one between scaffolds.
-- NCBI: e05
SELECT unnest(lines) AS line, format('a {} gap cannot have linkage {}', gap_type, linkage) AS message
FROM _gap_kinds
WHERE component_type IN ('N', 'U') AND (
    linkage = 'yes' AND gap_type IN ('contig', 'centromere', 'short_arm', 'heterochromatin', 'telomere')
    OR linkage = 'no' AND gap_type = 'scaffold' AND version IS DISTINCT FROM '1.1'  -- which has no such type
)
