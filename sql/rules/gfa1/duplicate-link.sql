-- Severity: warning
-- Checks: No link is written twice in the same direction. A link and its complement are not a repeat.
-- Why: Tools differ in whether they count it twice, and in which overlap they keep.
-- Fix: Delete one of the lines: `gfarrow edit` with `DELETE FROM links WHERE line = N`.
-- Needs: _link_copies
WITH suspects AS (
    SELECT line, first_line FROM _link_copies WHERE line > first_line
)
SELECT
    line,
    concat(
        'the link from ', _oriented(from_name, from_reverse), ' to ', _oriented(to_name, to_reverse),
        ' is already on line ', first_line,
        if(overlap IS DISTINCT FROM first_overlap, ', with the overlap ' || coalesce(_quoted(first_overlap), '*'), '')
    ) AS message
FROM suspects
JOIN links USING (line)
JOIN (SELECT line AS first_line, overlap AS first_overlap FROM links) USING (first_line)
