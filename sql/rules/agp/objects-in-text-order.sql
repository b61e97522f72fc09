-- Severity: warning
-- Checks: Numbered objects are not sorted as text: s1, s10, s2.
-- Why: It is a sign that the file went through `sort`, which can disorder the rows too.
-- Fix: Sort the objects by number, as `sort -V` does.
-- NCBI: w44
-- Needs: _odd_places
WITH names AS (
    SELECT
        line,
        object,
        regexp_replace(object, '\d+', '0', 'g') AS pattern,
        lag(object) OVER (PARTITION BY pattern ORDER BY line) AS previous
    FROM _agp_neighbours
    WHERE opens
),
so_far AS (
    SELECT *, count(*) OVER earlier AS seen, bool_and(object > previous) OVER earlier AS in_text_order
    FROM names
    WINDOW earlier AS (PARTITION BY pattern ORDER BY line)
)
SELECT line, format('{} follows {}: the objects are in text order, not by number', object, previous) AS message
FROM so_far
WHERE seen >= 3 AND in_text_order AND length(object) < length(previous)
QUALIFY line = min(line) OVER (PARTITION BY pattern)
