-- With --components, everything that a row may name: what that file has, and else the objects used as components.
-- Cache: yes
SELECT component_id, length FROM _component_lengths
UNION ALL
SELECT object, max(object_end) FROM agp WHERE object IN (SELECT component_id FROM _nested_rows) GROUP BY object
