-- Severity: error
-- Checks: No object is built, through other objects, from itself. Names in --components are not objects. Nor is any
--   component of a file in which an object is named as its own component, unless --components is given.
-- Why: Such an object has no sequence.
-- Fix: Rename the objects, or give --components if those are other sequences with the same names.
-- Needs: _nested
WITH cyclic AS (SELECT object FROM _agp_levels WHERE cyclic)
SELECT line, format('{} is built from the object {}, which needs {} in turn', object, component_id, object) AS message
FROM _nested
WHERE object IN (FROM cyclic) AND component_id IN (FROM cyclic)
    AND (EXISTS (FROM _component_lengths) OR NOT EXISTS (FROM agp WHERE component_id = object))
