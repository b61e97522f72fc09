-- Severity: error
-- Checks: Every segment that a link, containment, jump, path or walk names has an S line, anywhere in the file.
-- Why: Tools crash on such a line, drop it, or invent an empty segment. A missing segment is reported at its first
-- step only, but every path that lacks one has a finding.
-- Fix: Restore the S line, correct the name, or delete what refers to it.
-- Needs: _named_segments
WITH suspects AS (
    FROM _named_segments ANTI JOIN segments USING (segment_id)
),
undefined AS (
    FROM suspects ANTI JOIN _unread_segments USING (segment_id)
),
connections AS (
    SELECT
        line,
        record,
        if(from_id IN (FROM undefined), from_name, NULL) AS one,
        if(to_id IN (FROM undefined), to_name, NULL) AS other
    FROM _connections
),
first_visits AS (
    SELECT path_id, step, in_path, coalesce(name, to_id::VARCHAR) AS segment
    FROM _first_steps_on(undefined) LEFT JOIN _undefined_names ON segment_id = to_id
)
SELECT
    line,
    CASE
        WHEN one <> other THEN
            format('the {} names segments {} and {}, which have no S lines', record, _visible(one), _visible(other))
        ELSE format('the {} names segment {}, which has no S line', record, _visible(coalesce(one, other)))
    END || coalesce(_padding_hint(one), _padding_hint(other), '') AS message
FROM connections
WHERE one IS NOT NULL OR other IS NOT NULL
UNION ALL
SELECT
    line,
    format('step {} of path {} names segment {}, which has no S line', step + 1, _quoted(name), _visible(segment))
    || coalesce(_padding_hint(segment), if(regexp_matches(segment, '[,;]'), '; or a step there lacks its + or -', ''))
    || _in_all(in_path, 'steps')
FROM first_visits JOIN paths USING (path_id)
