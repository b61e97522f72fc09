-- The O lines, as W lines where the tag gr:A:W asks for it and a W line can hold them, and else as P lines.
WITH awkward AS (
    SELECT
        segment_id,
        _is_not_for_gfa1(name) OR regexp_matches(name, '^[,;]|[-+];') AS not_in_p,
        _is_not_for_gfa1(name) OR regexp_matches(name, '[<>]') AS not_in_w
    FROM (SELECT segment_id, name FROM segments UNION ALL FROM _undefined_names)
    WHERE not_in_p OR not_in_w
),
hindered AS (
    SELECT path_id, bool_or(not_in_p) AS not_in_p, bool_or(not_in_w) AS not_in_w
    FROM (
        SELECT path_id, not_in_p, not_in_w FROM steps JOIN awkward USING (segment_id)
        UNION ALL SELECT path_id, false, true FROM steps WHERE jump
    )
    GROUP BY path_id
),
-- Only a pair that some other kind of edge joins is worth looking for.
sideways AS (FROM _passages WHERE rank = 2),
only_sideways AS (
    FROM sideways ANTI JOIN (FROM _passages WHERE rank < 2) USING (from_id, from_reverse, to_id, to_reverse)
),
off_the_links AS (
    SELECT path_id FROM _consecutive_steps SEMI JOIN only_sideways USING (from_id, from_reverse, to_id, to_reverse)
    UNION SELECT path_id FROM _named_edges SEMI JOIN sideways USING (line)
),
chosen AS (SELECT path_id, _passages.* FROM _named_edges JOIN _passages USING (line, reverse)),
choosing AS (
    SELECT path_id FROM _passages JOIN chosen USING (from_id, from_reverse, to_id, to_reverse, rank)
    WHERE _passages.size <> chosen.size
),
judged AS (
    SELECT
        paths.*,
        groups.name IS NULL AS anonymous,
        path_id IN (FROM off_the_links) AS is_off,
        path_id IN (FROM choosing) AS chooses,
        coalesce(
            _tag_value(paths.tags, 'gr:A') = 'W' AND paths.contig IS NOT NULL AND paths.overlaps IS NULL
                AND not_in_w IS NOT true,
            false
        ) AS is_walk,
        NOT is_walk AND not_in_p IS true AS unwritable,
        if(is_walk, _without_tag(paths.tags, 'gr:A'), paths.tags) AS unmarked
    FROM paths JOIN groups USING (line) LEFT JOIN hindered USING (path_id)
)
SELECT
    line,
    if(is_walk, 'W', 'P') AS record_type,
    NOT is_walk AND _is_not_for_gfa1(judged.name) AS renamed,
    if(renamed OR judged.name IS NULL, 'path_at_line_' || line, judged.name) AS name,
    sample,
    haplotype,
    contig,
    seq_start,
    seq_end,
    n_steps,
    judged.overlaps,
    _without_tag(if(anonymous, _without_tag(unmarked, 'gn:Z'), unmarked), 'go:Z') AS tags,
    n_steps = 0 OR is_off OR unwritable AS dropped,
    n_steps = 0 AS "paths with no items, or with a set or a cycle inside",
    is_off AS "paths along containments or internal edges",
    unwritable AS "paths through a segment whose name a P line cannot spell",
    NOT dropped AND renamed AS "names of paths that GFA1 forbids",
    NOT dropped AND chooses AS "choices among parallel edges in paths"
FROM judged
ORDER BY path_id
