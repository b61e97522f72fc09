-- Severity: warning
-- Checks: Numbered objects are not sorted as text: s1, s10, s2. Of several numbers in a name, the first that differs
--   counts.
-- Why: It is a sign that the file went through `sort`, which can disorder the rows too.
-- Fix: Sort the objects by number, as `sort -V` does.
-- NCBI: w44
WITH suspects AS (
    -- A lower number that is later as text has fewer digits. Further numbers can make up for that in the name's length.
    FROM _object_ends
    WHERE opens AND object > previous_object
        AND (strlen(object) < strlen(previous_object) OR regexp_matches(object, '\d\D+\d'))
        AND regexp_extract_all(object, '\d+')::DOUBLE[] < regexp_extract_all(previous_object, '\d+')::DOUBLE[]
),
names AS (
    SELECT
        line,
        object,
        regexp_replace(object, '\d+', '0', 'g') AS pattern,
        lag(object) OVER (PARTITION BY pattern ORDER BY line) AS previous
    FROM _object_ends
    WHERE opens AND EXISTS (FROM suspects)
),
so_far AS (
    SELECT *, count(*) OVER earlier AS seen, bool_and(object > previous) OVER earlier AS in_text_order
    FROM names
    WINDOW earlier AS (PARTITION BY pattern ORDER BY line)
)
SELECT line, format('{} follows {}: the objects are in text order, not by number', object, previous) AS message
FROM so_far
WHERE seen >= 3 AND in_text_order
    -- Lists compare by the first element that differs.
    AND regexp_extract_all(object, '\d+')::DOUBLE[] < regexp_extract_all(previous, '\d+')::DOUBLE[]
QUALIFY line = min(line) OVER (PARTITION BY pattern)
