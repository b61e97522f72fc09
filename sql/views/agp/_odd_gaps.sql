-- The sound gaps that may deserve a finding by themselves; the rules that need it look closer.
-- Cache: yes
WITH sound_gaps AS (
    SELECT
        line, component_type, gap_length, gap_type, linkage, linkage_evidence, mode, version,
        scaffold_id IS NULL AS breaks,
        if(line >= version_line, version[1], NULL) AS major
    FROM _agp_neighbours, _version, _options
    WHERE sound AND _gap
)
FROM sound_gaps
WHERE gap_length < 10
    OR component_type = 'U' AND gap_length != 100
    OR breaks = (mode != 'chromosome')
    OR major = '1' AND linkage_evidence IS NOT NULL
    OR major = '2' AND (
        gap_type IN ('clone', 'fragment')
        OR linkage_evidence IS NULL
        OR CASE WHEN len(linkage_evidence) > 1 THEN
            breaks OR version = '2.0' OR list_unique(linkage_evidence) < len(linkage_evidence)
        END
        OR breaks AND linkage_evidence[1] != 'na'
        OR version = '2.0' AND (gap_type = 'contamination' OR linkage_evidence[1] IN ('pcr', 'proximity_ligation'))
    )
