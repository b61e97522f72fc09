-- The rows in the terms of AGP 2.1. A gap without evidence gets what NCBI suggests for its old type.
-- `dropped_text` says that column 9 of a 1.1 gap held something that is not evidence.
WITH judged AS (
    SELECT
        agp.*,
        linkage = 'no' AND gap_type != 'fragment' AS breaks,
        version = '1.1' AND NOT if(breaks, linkage_evidence = ['na'], _is_evidence(linkage_evidence)) AS dropped_text
    FROM agp, _version
)
SELECT
    * EXCLUDE (breaks) REPLACE (
        if(orientation = '0', '?', orientation) AS orientation,
        if(gap_type IN ('fragment', 'clone'), if(breaks, 'contig', 'scaffold'), gap_type) AS gap_type,
        if(gap_type = 'fragment' AND linkage = 'no', 'yes', linkage) AS linkage,
        CASE
            WHEN gap_type IS NULL THEN NULL
            WHEN linkage_evidence IS NOT NULL AND dropped_text IS NOT TRUE
                AND NOT (gap_type = 'fragment' AND linkage_evidence = ['na']) THEN linkage_evidence
            WHEN breaks THEN ['na']
            WHEN gap_type = 'fragment' THEN [if(linkage = 'yes', 'paired-ends', 'within_clone')]
            WHEN gap_type = 'clone' THEN ['clone_contig']
            ELSE ['unspecified']
        END AS linkage_evidence
    )
FROM judged
ORDER BY line
