-- Severity: error
-- Checks: An edge or gap leads from each segment of a path to the next, in their orientations.
-- Why: Otherwise the path is not in the graph.
-- Fix: Add the edge or gap, or correct the signs. A path read backwards has the other sign on every item.
-- Needs: groups, _expandable
WITH unjoined AS (
    FROM _consecutive_steps
    ANTI JOIN _passages USING (from_id, from_reverse, to_id, to_reverse)
    -- An undefined segment has a finding of its own.
    JOIN (SELECT segment_id AS from_id, name AS from_name FROM _defined_segments) USING (from_id)
    JOIN (SELECT segment_id AS to_id, name AS to_name FROM _defined_segments) USING (to_id)
),
firsts AS (
    SELECT
        path_id,
        min(step) AS step,
        arg_min(_quoted(from_name) || if(from_reverse, '-', '+'), step) AS one,
        arg_min(_quoted(to_name) || if(to_reverse, '-', '+'), step) AS other,
        count(*) AS places
    FROM unjoined
    GROUP BY path_id
)
SELECT
    line,
    format(
        '{} goes from {} to {} at step {}, but no edge or gap leads that way{}',
        _group_title('O', name), one, other, step, if(places > 1, format('; it has {} such places', places), '')
    ) AS message
FROM firsts JOIN paths USING (path_id)
