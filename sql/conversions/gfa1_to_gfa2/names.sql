-- The identifier of each line that gets one. GFA2 has one namespace, so a name goes to a segment before a path, and to
-- a path before an ID tag. A jump beside a link needs one, or no path could say which of the two it takes.
WITH wishes AS (
    SELECT line, name, 0 AS rank FROM paths
    UNION ALL SELECT line, _tag_value(tags, 'ID:Z'), 1 FROM links WHERE tags IS NOT NULL
    UNION ALL SELECT line, _tag_value(tags, 'ID:Z'), 1 FROM containments WHERE tags IS NOT NULL
    UNION ALL SELECT line, _tag_value(tags, 'ID:Z'), 1 FROM jumps WHERE tags IS NOT NULL
    UNION ALL SELECT line, 'gap' || line, 2 FROM _jump_passages WHERE linked AND EXISTS (FROM steps WHERE jump)
),
legal AS (
    SELECT *, try_cast(name AS INTEGER) AS number FROM wishes WHERE regexp_full_match(name, '[!-~]+') AND name <> '*'
),
taken AS (
    SELECT name FROM segments SEMI JOIN legal USING (name)
    UNION ALL SELECT name FROM _undefined_names
    UNION ALL SELECT DISTINCT segment_id::VARCHAR
    FROM steps SEMI JOIN (FROM legal WHERE number >= 0) ON segment_id = number
),
granted AS (
    SELECT name, arg_min(line, (rank, line)) AS line, min(rank) AS rank
    FROM legal ANTI JOIN taken USING (name)
    GROUP BY name
)
SELECT line, arg_min(name, rank) AS name, min(rank) = 1 AS from_tag FROM granted GROUP BY line ORDER BY line
