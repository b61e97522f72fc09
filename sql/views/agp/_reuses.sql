-- Each use of a component after its first. `overlapped_line` is an earlier row that has some of the same bases: its
-- span starts inside this one, ends inside it, or reaches furthest of those that start before it.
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
        END AS out_of_order,
        min(line) OVER (
            PARTITION BY component_id ORDER BY component_beg
            RANGE BETWEEN CURRENT ROW AND component_end - component_beg FOLLOWING
        ) AS starts_inside,
        min(line) OVER (
            PARTITION BY component_id ORDER BY component_end
            RANGE BETWEEN component_end - component_beg PRECEDING AND CURRENT ROW
        ) AS ends_inside,
        min([-component_end, line]) OVER (PARTITION BY component_id ORDER BY component_beg) AS furthest
    FROM _reused
    WINDOW earlier AS (PARTITION BY component_id ORDER BY line)
)
SELECT
    * EXCLUDE (starts_inside, ends_inside, furthest),
    nullif(least(starts_inside, ends_inside, furthest[2]), line) AS overlapped_line
FROM compared
WHERE previous_line IS NOT NULL
