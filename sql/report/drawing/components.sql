-- The largest components, in bases, of those that have at most $segments segments and $links links.
-- `place` counts the larger ones too, from 1.
WITH sizes AS (
    SELECT component, count(*) AS segments, coalesce(sum(length), 0) AS bases
    FROM components JOIN _defined_segments USING (segment_id)
    GROUP BY component
),
joins AS (
    SELECT component, count(DISTINCT (low_end, high_end)) AS links
    FROM _link_ends JOIN components ON segment_id = from_id
    SEMI JOIN (FROM sizes WHERE segments <= $segments) USING (component)
    GROUP BY component
)
SELECT
    component,
    segments,
    coalesce(links, 0) AS links,
    row_number() OVER (ORDER BY bases DESC, component) AS place,
    count(*) OVER () AS all_components,
    (sum(bases) OVER ())::DOUBLE AS all_bases
FROM sizes LEFT JOIN joins USING (component)
QUALIFY segments <= $segments AND coalesce(links, 0) <= $links
ORDER BY place
LIMIT 2 * $segments  -- twice as many as can be drawn, since some will be passed over
