-- The statistics of a GFA1, GFA2 or BFA graph. Positional joins spare the planner from ordering nine one-row tables.
WITH lengths AS (SELECT length FROM _defined_segments)
FROM (SELECT count(*) AS segments FROM segments)
POSITIONAL JOIN (SELECT count(*) AS links FROM links)
POSITIONAL JOIN (SELECT count(*) AS distinct_links FROM (SELECT DISTINCT low_end, high_end FROM _link_ends))
POSITIONAL JOIN (SELECT count(*) AS containments FROM containments)
POSITIONAL JOIN (SELECT count(*) AS jumps FROM jumps)
POSITIONAL JOIN (SELECT count(*) AS paths, coalesce(sum(n_steps), 0) AS steps FROM paths)
POSITIONAL JOIN _length_stats('lengths')
POSITIONAL JOIN (SELECT round((g + c) / nullif(a + c + g + t, 0), 6) AS gc FROM _base_counts)
POSITIONAL JOIN _topology
