-- One row: the version, and the line that settles it, which is a header or else the first gap with a type and linkage
-- that some version has. Both are null if nothing does. A gap cannot tell 2.0 from 2.1, and gives '2'.
-- Cache: yes
WITH clues AS (
    SELECT line, stated AS version FROM _version_headers WHERE stated IN ('1.1', '2.0', '2.1')
    UNION ALL (
        SELECT line, if(linkage_evidence IS NULL AND gap_type != 'scaffold', '1.1', '2')
        FROM agp
        WHERE gap_length > 0 AND component_type IN ('N', 'U') AND regexp_full_match(
            gap_type || ' ' || linkage,
            'scaffold yes|(contig|centromere|short_arm|heterochromatin|telomere) no'
                || '|(repeat|contamination|unknown|fragment|clone) (yes|no)'
        )
        LIMIT 1
    )
)
SELECT min(line) AS version_line, arg_min(version, line) AS version FROM clues
