-- Each use of a component after its first. `overlapped_line` is the first row with some of the same bases, if earlier.
-- Cache: yes
WITH compared AS (
    SELECT
        *,
        lag(line) OVER earlier AS previous_line,
        lag(object) OVER earlier AS previous_object,
        lag(scaffold_id) OVER earlier AS previous_scaffold_id,
        CASE orientation
            WHEN '-' THEN component_end > min(component_end) OVER earlier
            ELSE component_beg < max(component_beg) OVER earlier
        END AS out_of_order
    FROM _reused
    WINDOW earlier AS (PARTITION BY component_id ORDER BY line)
)
SELECT compared.*, nullif(overlapped_line, line) AS overlapped_line
FROM compared JOIN _agp_overlaps USING (line)
WHERE previous_line IS NOT NULL
