-- Severity: warning
-- Checks: With --graph: the range on a path reaches its first and its last segment.
-- Why: vg and gfainject sometimes list a segment that has no aligned base. Tools that assume that the range starts in
-- the first segment then fail.
-- Fix: Drop the step, and take its length from column 7, and from columns 8 and 9 if it was the first.
-- Needs: segments
WITH suspects AS (
    FROM _listed_fits WHERE path_length = graph_length AND (first_bases = 0 OR last_bases = 0)
)
SELECT line, format('the {} segment of the path has no aligned base', if(first_bases = 0, 'first', 'last')) AS message
FROM suspects
ANTI JOIN _found_path_range USING (line)
SEMI JOIN (FROM alignments WHERE path_start IS NOT NULL AND path_end IS NOT NULL) USING (line)
