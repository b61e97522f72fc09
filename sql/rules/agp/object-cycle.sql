-- Severity: error
-- Checks: No object is built, through other objects, from itself. Names in --components are not objects. Nor is any
--   component of a file in which an object is named as its own component, unless --components is given.
-- Why: Such an object has no sequence.
-- Fix: Rename the objects, or give --components if those are other sequences with the same names.
-- Needs: _nested_rows
SELECT
    line,
    format(
        '{} is built from the object {}, which needs {} in turn', uses.object, component_id, uses.object
    ) AS message
FROM _nested_rows AS uses
JOIN _agp_levels AS whole ON whole.object = uses.object
JOIN _agp_levels AS part ON part.object = uses.component_id
WHERE whole.cycle = part.cycle
    AND (EXISTS (FROM _component_lengths) OR NOT EXISTS (FROM agp WHERE component_id = object))
