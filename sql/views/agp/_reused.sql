-- The sound rows whose component has another; they are rare, and costly to compare.
-- Cache: yes
WITH uses AS NOT MATERIALIZED (
    SELECT line, object, scaffold_id, component_type, component_id, component_beg, component_end, orientation
    FROM _agp_neighbours
    WHERE sound AND NOT _gap
)
FROM uses
WHERE component_id IN (SELECT component_id FROM uses GROUP BY component_id HAVING count(*) > 1)
