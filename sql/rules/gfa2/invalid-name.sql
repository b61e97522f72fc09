-- Severity: error
-- Checks: No identifier has a space in it.
-- Why: Spaces separate the items of a group, so no group could list it.
-- Fix: Rename it, for example with underscores.
SELECT line, format('the name ''{}'' has a space in it', _quoted(name)) AS message
FROM (
    SELECT line, name FROM segments
    UNION ALL SELECT line, name FROM _identifiers
    UNION ALL SELECT line, external_name FROM fragments
)
WHERE contains(name, ' ')
