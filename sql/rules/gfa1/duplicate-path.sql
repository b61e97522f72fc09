-- Severity: error
-- Checks: No two P lines have the same name.
-- Why: The name could mean either, and most tools keep only one or stop.
-- Fix: Delete or rename one of them.
-- Needs: _shared_path_names
SELECT
    line, format('path {} is already defined on line {}', _quoted(name), min(line) OVER (PARTITION BY name)) AS message
FROM paths
WHERE record_type = 'P'
QUALIFY line > min(line) OVER (PARTITION BY name)
