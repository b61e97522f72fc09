-- Severity: error
-- Checks: No two segments have the same name.
-- Why: A link or step that names them could mean either.
-- Fix: Delete one of the lines, or rename it and whatever refers to it.
-- Needs: segments
SELECT line, format('segment {} is already defined on line {}', _quoted(name), first_line) AS message
FROM _segment_lines
WHERE line > first_line
