-- Severity: error
-- Checks: With --components, a component that is not in that file is taken for the object of its name. That is
--   ambiguous if the file has another object's name for a different sequence: one of another length, or one that is
--   used while the object is built from other objects. It is also ambiguous if only part of the object is taken, and
--   some object is named as its own component.
-- Why: A second round of scaffolding gives old names to new sequences. An old one that is missing would be replaced
--   by the new one of its name.
-- Fix: Add the component to --components. If the object is meant, rename the objects that clash.
-- Needs: _listed_components, _nested_rows
WITH lengths AS (
    SELECT object, max(object_end) AS length, bool_or(component_id = object) AS is_own_component
    FROM agp
    GROUP BY object
),
in_both AS (
    SELECT
        object,
        is_own_component,
        lengths.length != listed.length
            OR object IN (SELECT component_id FROM agp) AND object IN (SELECT object FROM _nested_rows) AS differs
    FROM lengths JOIN _listed_components AS listed ON component_id = object
),
clashes AS (
    SELECT min(object) FILTER (differs) AS different, min(object) FILTER (is_own_component) AS self_named FROM in_both
)
SELECT
    line,
    format(
        '{0} is not among the components, and the object {0} may not be what is meant, since {1} names both an '
            || 'object and a component',
        component_id, coalesce(different, self_named)
    ) AS message
FROM _nested_rows AS uses JOIN lengths ON lengths.object = uses.component_id, clashes
WHERE different IS NOT NULL OR self_named IS NOT NULL AND component_end - component_beg + 1 != length
