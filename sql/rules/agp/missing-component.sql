-- Severity: error
-- Checks: With --components, every component is in that file, or is another object.
-- Why: The object cannot be built.
-- Fix: Correct the name, or add the sequence.
-- NCBI: g71, e22
-- Needs: _given_components
SELECT line, format('{} is not among the components', component_id) AS message
FROM _agp_neighbours ANTI JOIN _sources USING (component_id)
WHERE sound AND NOT _gap
