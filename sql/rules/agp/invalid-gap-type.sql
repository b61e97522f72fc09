-- Severity: error
-- Checks: The gap type is scaffold (not in AGP 1.1), contig, centromere, short_arm, heterochromatin, telomere, repeat,
--   contamination, unknown, fragment or clone.
-- Why: The type and the linkage say whether the gap breaks a scaffold.
-- Fix: Use one of those, in lower case.
-- NCBI: e04
SELECT
    unnest(lines) AS line,
    format('''{}'' is not a gap type{}', _excerpt(gap_type), if(version = '1.1', ' of AGP 1.1', '')) AS message
FROM _gap_kinds
WHERE component_type IN ('N', 'U') AND (
    gap_type NOT IN (
        'scaffold', 'contig', 'centromere', 'short_arm', 'heterochromatin', 'telomere', 'repeat', 'contamination',
        'unknown', 'fragment', 'clone'
    )
    OR gap_type = 'scaffold' AND version = '1.1'
)
