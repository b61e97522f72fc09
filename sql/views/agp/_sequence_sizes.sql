-- The bases of each object, and those of each component up to the last that is used.
SELECT true AS is_object, object AS name, max(object_end) AS size FROM agp WHERE object IS NOT NULL GROUP BY object
UNION ALL
SELECT false, component_id, max(component_end) FROM agp WHERE component_id IS NOT NULL GROUP BY component_id
