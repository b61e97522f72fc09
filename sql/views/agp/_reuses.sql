-- Each use of a component after its first, beside the use before it. `lowest_end` and `highest_beg` are of the uses
-- so far, this one included.
-- Cache: yes
SELECT
    *,
    lag(line) OVER so_far AS previous_line,
    lag(object) OVER so_far AS previous_object,
    lag(scaffold_id) OVER so_far AS previous_scaffold_id,
    min(component_end) OVER so_far AS lowest_end,
    max(component_beg) OVER so_far AS highest_beg
FROM _reused_components JOIN _agp_overlaps USING (line)
WINDOW so_far AS (PARTITION BY component_id ORDER BY line)
QUALIFY previous_line IS NOT NULL
