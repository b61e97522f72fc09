-- Each component as a step through a segment, with the way in from the step before: `distance` is 0 where they abut.
-- A segment has its component's name if it is all of it, and no object has that name; else it is `name:beg-end`.
-- `low` and `high` are the two segment ends, in an order that is the same for a connection and its complement.
-- Cache: yes
WITH wholes AS (
    SELECT component_id
    FROM agp LEFT JOIN _component_lengths USING (component_id)
    WHERE component_id NOT IN (SELECT object FROM agp)
    GROUP BY component_id
    HAVING max(component_beg) = 1 AND min(component_end) = coalesce(max(length), max(component_end))
),
steps AS (
    SELECT
        line, lag(line) OVER (ORDER BY line) AS previous_line,
        object_id, object, object_beg, object_end,
        component_type, component_id, component_beg, component_end,
        if(component_id IN (FROM wholes), component_id, format('{}:{}-{}', component_id, component_beg, component_end))
            AS name,
        if(orientation = '-', '-', '+') AS sign
    FROM _agp_rows
    QUALIFY NOT _gap
),
pairs AS (
    SELECT
        *,
        lag(name) OVER along AS from_name,
        lag(sign) OVER along AS from_sign,
        object_beg - lag(object_end) OVER along - 1 AS distance
    FROM steps
    WINDOW along AS (PARTITION BY object_id ORDER BY line)
)
SELECT
    pairs.*,
    least((from_name, from_sign = '+'), (name, sign = '-'))::VARCHAR AS low,
    greatest((from_name, from_sign = '+'), (name, sign = '-'))::VARCHAR AS high,
    gap.component_type = 'U' AND distance = 100 AND NOT (FROM _graph_target) AS unknown,
    concat_ws(' ', gap.component_type, gap_type, linkage, array_to_string(linkage_evidence, ';')) AS description
FROM pairs LEFT JOIN _upgraded AS gap ON gap.line = if(distance > 0, previous_line, NULL)
