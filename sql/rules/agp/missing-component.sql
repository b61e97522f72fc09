-- Severity: error
-- Checks: With --components, every component is in that file, or is another object.
-- Why: The object cannot be built.
-- Fix: Correct the name, or add the sequence.
-- NCBI: g71, e22
-- Needs: _listed_components
WITH mistaken AS (
    SELECT bool_and((component_id IN (SELECT object FROM agp)) IS TRUE) AS are_objects FROM _listed_components
)
SELECT
    line,
    format(
        '{} is not among the components{}',
        component_id, if(are_objects, ', which are all named as objects; give their file as --objects', '')
    ) AS message
FROM _valid_rows ANTI JOIN _sources USING (component_id), mistaken
WHERE component_id IS NOT NULL
