-- Severity: warning
-- Checks: No path has the name of a segment.
-- Why: The specification gives them one namespace. Strict parsers refuse the file, and GFA2 cannot hold it.
-- Fix: Rename the path: `gfarrow edit` with `UPDATE paths SET name = 'path_' || name WHERE line = N`.
-- Needs: paths
WITH suspects AS (
    SELECT line, name, segment_line
    FROM paths JOIN (SELECT name, line AS segment_line FROM segments) USING (name)
    WHERE record_type = 'P'
)
SELECT line, format('path {} has the name of the segment on line {}', _quoted(name), min(segment_line)) AS message
FROM suspects
GROUP BY line, name
