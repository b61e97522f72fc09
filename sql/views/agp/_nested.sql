-- The rows whose component is another object of this file, and is not in --components.
-- Cache: yes
SELECT line, object, component_id
FROM agp ANTI JOIN _component_lengths USING (component_id)
WHERE component_id != object AND component_id IN (SELECT object FROM agp)
