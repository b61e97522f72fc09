-- Severity: error
-- Checks: Groups nest at most 1,000 deep, and the paths that hold or lie in other paths expand to at most
-- 50,000,000 items in all.
-- Why: A few lines can stand for more steps than any disk holds, so gfarrow refuses to expand the file's groups.
-- Fix: List the segments in the paths themselves; those have no limit.
-- Needs: groups, _group_faults
SELECT line, _group_title(record_type, name) || ' ' || excess AS message
FROM _group_faults JOIN groups USING (group_id)
WHERE excess IS NOT NULL
