-- Severity: error
-- Checks: Each overlap that a path lists is that of a link between the two steps, and each distance that of a jump.
-- A link or jump with * agrees with any.
-- Why: The path has one sequence by its own list, and another by the graph.
-- Fix: Correct the list or the link, or write * for the path's overlaps: `gfarrow edit` with `UPDATE paths SET overlaps
--   = NULL WHERE line = N`.
-- Needs: _overlap_lists
WITH suspects AS (
    SELECT from_id, from_reverse, to_id, to_reverse, jump, entry
    FROM _distinct_entries ANTI JOIN _stated_overlaps USING (from_id, from_reverse, to_id, to_reverse, jump, entry)
    WHERE from_id IS NOT NULL AND entry <> '*'
),
conflicts AS (
    -- Steps that nothing joins have a finding of their own.
    SELECT from_id, from_reverse, to_id, to_reverse, jump, listed.entry
    FROM suspects AS listed JOIN _stated_overlaps AS stated USING (from_id, from_reverse, to_id, to_reverse, jump)
    GROUP BY ALL
    HAVING jump = _is_cigar(listed.entry) OR NOT bool_or(
        listed.entry = '.'
        OR stated.entry IS NULL
        OR _entry_key(stated.entry) IS NOT DISTINCT FROM _entry_key(listed.entry)
    )
),
firsts AS (
    SELECT unnest(arg_min(listed, place)), count(*) AS in_path
    FROM _listed_overlaps AS listed SEMI JOIN conflicts USING (from_id, from_reverse, to_id, to_reverse, jump, entry)
    GROUP BY path_id
)
SELECT
    lists.line,
    format(
        'overlap {} of path {} is {}, which disagrees with the {} from {} to {}',
        place, _quoted(lists.name), _quoted(entry), if(jump, 'jump', 'link'),
        _oriented(tail.name, from_reverse), _oriented(head.name, to_reverse)
    ) || _in_all(in_path, 'overlaps') AS message
FROM firsts
JOIN (FROM _overlap_lists ANTI JOIN _found_invalid_overlap USING (line)) AS lists USING (path_id)
JOIN _defined_segments AS tail ON tail.segment_id = from_id
JOIN _defined_segments AS head ON head.segment_id = to_id
