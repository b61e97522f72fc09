-- Severity: error
-- Checks: A jump's SC tag is 0 or 1.
-- Why: It says whether the jump is a shortcut, and no other value has a meaning.
-- Fix: Write SC:i:1 for a shortcut, and SC:i:0 or nothing otherwise.
-- Needs: jumps
SELECT line, format('the jump has SC:i:{}, but only 0 and 1 are allowed', shortcut) AS message
FROM (SELECT line, _tag_integer(tags, 'SC') AS shortcut FROM jumps)
WHERE shortcut NOT IN (0, 1)
