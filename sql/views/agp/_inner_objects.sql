-- The objects that other objects are built from. A second round of scaffolding gives old names to new sequences, so
-- there are none if the file shows that it does: by a cycle, by a range beyond the object of its name, or by an object
-- that is named as its own component and is used elsewhere.
-- Cache: yes
WITH uses AS (
    SELECT component_id, max(component_end) AS used FROM _nested_rows GROUP BY component_id
),
used_objects AS (
    SELECT object, any_value(used) > max(object_end) OR bool_or(agp.component_id = object) AS is_reused_name
    FROM agp JOIN uses ON uses.component_id = object
    GROUP BY object
)
SELECT object
FROM used_objects
WHERE NOT EXISTS (FROM used_objects WHERE is_reused_name) AND NOT EXISTS (FROM _agp_levels WHERE cycle IS NOT NULL)
