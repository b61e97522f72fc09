-- What a graph cannot say of an AGP file.
WITH inner_gaps AS (
    SELECT count(*) AS n
    FROM gaps JOIN (
        SELECT object_id, min(line) AS first_line, max(line) AS last_line FROM _graph_steps GROUP BY object_id
    ) USING (object_id)
    WHERE line BETWEEN first_line AND last_line
),
jumps AS (
    SELECT (description, unknown) != first((description, unknown)) OVER same_ends AS differs
    FROM _graph_steps
    WHERE distance > 0
    WINDOW same_ends AS (PARTITION BY low, high ORDER BY line)
),
uses AS (
    SELECT component_type != first(component_type) OVER (PARTITION BY name ORDER BY line) AS differs FROM _graph_steps
)
SELECT
    (SELECT count(*) FROM gaps) - n AS "gaps at the start or end of an object",
    n - (SELECT count(*) FROM jumps) AS "gaps beside another gap, except for their length",
    (SELECT count(*) FROM jumps WHERE differs) + (SELECT count(*) FROM uses WHERE differs)
        AS "types that differ between uses of one span or one join",
    (SELECT count(*) FROM agp WHERE orientation NOT IN ('+', '-')) AS "unknown orientations, which become +",
    (SELECT count(*) FROM _upgraded WHERE dropped_text) AS "ninth columns of gaps that are not evidence",
    (SELECT count(extra) FROM agp) AS "extra columns of rows"
FROM inner_gaps
