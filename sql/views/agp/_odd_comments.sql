-- The version headers that are wrong or settle nothing, and the comments that follow a row in version 2.
-- Cache: yes
WITH comments AS (
    SELECT line, _version_headers.version AS stated, _version.*, line > (SELECT min(line) FROM agp) AS late
    FROM other_lines LEFT JOIN _version_headers USING (line), _version
    WHERE record_type = '#'
)
FROM comments
WHERE stated IS NOT NULL AND line IS DISTINCT FROM version_line OR late AND line > version_line AND version != '1.1'
