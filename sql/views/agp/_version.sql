-- One row: the version, and the line that settles it, which is a header or else the first sound gap row. Both are
-- null if nothing does. A gap cannot tell 2.0 from 2.1, and gives '2'.
-- Cache: yes
WITH clues AS (
    SELECT line, version FROM _version_headers WHERE version IN ('1.1', '2.0', '2.1')
    UNION ALL
    SELECT line, if(linkage_evidence IS NULL AND gap_type != 'scaffold', '1.1', '2')
    FROM agp
    WHERE gap_length > 0 AND component_type IN ('N', 'U') AND _gap_fault(gap_type, linkage) IS NULL
)
SELECT min(line) AS version_line, arg_min(version, line) AS version FROM clues
