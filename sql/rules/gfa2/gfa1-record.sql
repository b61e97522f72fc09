-- Severity: warning
-- Checks: A GFA2 file has no L, C, J, P or W lines.
-- Why: In GFA2 they are custom records, so they go to other_lines and are no part of the graph.
-- Fix: Keep to one version; `gfarrow convert` goes from either to the other.
-- Needs: other_lines
SELECT
    min(line) AS line,
    format('{} lines belong to GFA1, and this GFA2 file has {}; they are not read', record_type, count(*)) AS message
FROM other_lines
WHERE contains('LCJPW', record_type)
GROUP BY record_type
