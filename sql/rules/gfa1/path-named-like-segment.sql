-- Severity: warning
-- Checks: No path has the name of a segment.
-- Why: The specification gives them one namespace. Strict parsers refuse the file, and GFA2 cannot hold it.
-- Fix: Rename the path.
-- Needs: _shared_path_names
SELECT
    paths.line, format('path {} has the name of the segment on line {}', _quoted(name), min(segments.line)) AS message
FROM paths JOIN segments USING (name)
WHERE record_type = 'P'
GROUP BY paths.line, name
