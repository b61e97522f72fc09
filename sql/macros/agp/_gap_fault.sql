-- The rule that a gap's type and linkage break in every version, or null.
CREATE MACRO _gap_fault(gap_type, linkage) AS CASE
    WHEN gap_type NOT IN (
        'scaffold', 'contig', 'centromere', 'short_arm', 'heterochromatin', 'telomere', 'repeat', 'contamination',
        'unknown', 'fragment', 'clone'
    ) THEN 'invalid-gap-type'
    WHEN linkage NOT IN ('yes', 'no') THEN 'invalid-linkage'
    WHEN linkage = 'yes' AND gap_type IN ('contig', 'centromere', 'short_arm', 'heterochromatin', 'telomere')
        OR linkage = 'no' AND gap_type = 'scaffold' THEN 'forbidden-linkage'
END
