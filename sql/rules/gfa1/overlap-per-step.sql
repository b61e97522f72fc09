-- Severity: warning
-- Checks: A path does not list as many overlaps as steps, unless a link closes it and it is in a BFA file or has
-- the tag TP:Z:circular.
-- Why: Some tools write the segments' lengths there, and others close a circular path. gfarrow builds such a path
-- with the links' overlaps, but a tool that believes the list drops bases.
-- Fix: Write * for the overlaps: `gfarrow edit` with `UPDATE paths SET overlaps = NULL WHERE line = N`.
-- Needs: _overlap_lists
WITH suspects AS (
    FROM _overlap_lists WHERE entries = n_steps
),
closing_pairs AS (
    SELECT
        path_id,
        arg_max(segment_id, step) AS from_id,
        arg_max(reverse, step) AS from_reverse,
        arg_min(segment_id, step) AS to_id,
        arg_min(reverse, step) AS to_reverse,
        false AS jump
    FROM steps
    WHERE path_id IN (SELECT path_id FROM paths, _file WHERE format = 'bfa' OR _tag_text(tags, 'TP') = 'circular')
    GROUP BY path_id
),
circular AS (
    FROM closing_pairs SEMI JOIN _stated_overlaps USING (from_id, from_reverse, to_id, to_reverse, jump)
)
SELECT line, format('path {} has as many overlaps as steps ({}), not one fewer', _quoted(name), n_steps) AS message
FROM suspects ANTI JOIN circular USING (path_id) ANTI JOIN _found_invalid_overlap USING (line)
