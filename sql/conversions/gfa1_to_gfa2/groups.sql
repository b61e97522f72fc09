-- P and W lines as O lines. Tags carry the rest: gr:A:W marks a walk, gn is a name that cannot be the identifier, and go
-- holds the overlaps.
WITH spaced AS (
    SELECT segment_id FROM segments WHERE contains(name, ' ')
    UNION ALL SELECT segment_id FROM _undefined_names WHERE contains(name, ' ')
),
judged AS (
    SELECT
        *,
        path_id IN (SELECT path_id FROM steps SEMI JOIN spaced USING (segment_id)) AS unwritable,
        _without_tags(tags, 'g[rno]') AS own_tags,
        path_id IN (FROM _walks_named_in_full) AS is_walk
    FROM paths
)
SELECT
    line,
    'O' AS record_type,
    granted.name,
    n_steps,
    nullif(
        concat_ws(
            chr(9),
            own_tags,
            if(is_walk, 'gr:A:W', NULL),
            if(granted.name IS NULL, 'gn:Z:' || judged.name, NULL),
            'go:Z:' || judged.overlaps
        ),
        ''
    ) AS tags,
    n_steps = 0 OR unwritable AS dropped,
    n_steps = 0 AS "paths with no steps",
    unwritable AS "paths through a segment with a space in its name",
    judged.record_type = 'W' AND NOT is_walk AS "fields of walks that a PanSN name does not give back",
    own_tags IS DISTINCT FROM judged.tags AS "tags named gr, gn or go"
FROM judged LEFT JOIN _staged_names AS granted USING (line)
ORDER BY line
