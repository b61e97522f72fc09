-- Severity: error
-- Checks: No name is defined twice among segments, edges, gaps and groups.
-- Why: They share one namespace, so an item of a group could mean either. Lines of one name are not joined into one group.
-- Fix: Rename one of them, or write * for an identifier that nothing refers to.
-- Needs: _identifiers
WITH defined AS (
    SELECT line, record_type, name FROM _identifiers
    UNION ALL SELECT line, 'S', name FROM _defined_segments SEMI JOIN _identifiers USING (name)
),
repeated AS (
    SELECT name, min(line) AS first_line, arg_min(record_type, line) AS first_type
    FROM defined
    GROUP BY name
    HAVING count(*) > 1
)
SELECT line, format('{} is already the name of {} on line {}', _quoted(name), _record_title(first_type), first_line) AS message
FROM defined JOIN repeated USING (name)
WHERE line > first_line
