-- Every way from one oriented segment to the next that an edge or gap gives. Each can be read backwards, and an edge
-- that is no dovetail has no direction. Where several join a pair, a path takes the one of lowest `rank`, then line.
WITH connections AS (
    SELECT line, name, kind, from_id, from_reverse, to_id, to_reverse, greatest(from_span, to_span) AS size
    FROM _directed_edges
    UNION ALL SELECT line, name, 'gap', from_id, from_reverse, to_id, to_reverse, distance FROM gaps
)
SELECT
    line,
    name,
    kind,
    size,
    CASE kind WHEN 'dovetail' THEN 0 WHEN 'gap' THEN 1 ELSE 2 END AS rank,
    reverse,
    if(reverse = against, from_id, to_id) AS from_id,
    if(reverse = against, from_reverse, to_reverse) <> reverse AS from_reverse,
    if(reverse = against, to_id, from_id) AS to_id,
    if(reverse = against, to_reverse, from_reverse) <> reverse AS to_reverse
FROM connections, (VALUES (false, false), (true, false), (false, true), (true, true)) AS ways(reverse, against)
WHERE NOT against OR rank = 2
