-- Severity: warning
-- Checks: No link is written twice in the same direction. A link and its complement are not a repeat.
-- Why: Tools differ in whether they count it twice, and in which overlap they keep.
-- Fix: Delete one of the lines.
-- Needs: _repeated_links
SELECT
    line,
    concat(
        'the link from ', _oriented(from_name, from_reverse), ' to ', _oriented(to_name, to_reverse),
        ' is already on line ', first_line,
        if(overlap IS DISTINCT FROM first_overlap, ', with the overlap ' || coalesce(_quoted(first_overlap), '*'), '')
    ) AS message
FROM _repeated_links
WHERE NOT complement
