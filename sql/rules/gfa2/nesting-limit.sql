-- Severity: error
-- Checks: Groups nest at most 1,000 deep, and the paths that hold or lie in other paths expand to at most
-- 50,000,000 items in all.
-- Why: A few lines can stand for more steps than any disk holds, so gfarrow refuses to expand the file's groups.
-- Fix: List the segments in the paths themselves; those have no limit.
-- Needs: groups
WITH suspects AS (
    SELECT
        group_id,
        sum(nested_items) OVER (ORDER BY group_id) AS items_so_far,
        items_so_far > 50_000_000 AND items_so_far - nested_items <= 50_000_000 AS too_large
    FROM _group_nesting
    QUALIFY too_large OR level = 1_001
)
SELECT
    line,
    format(
        '{} {}, which is the limit',
        _group_title(record_type, name),
        if(too_large, 'takes the expansion of nested paths past 50,000,000 items', 'has more than 1,000 levels of groups inside it')
    ) AS message
FROM suspects JOIN groups USING (group_id)
