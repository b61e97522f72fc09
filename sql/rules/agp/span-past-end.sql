-- Severity: error
-- Checks: With --components, a span ends within its component.
-- Why: The object cannot be built. The file may describe another version of the components.
-- Fix: Correct the span, or give the right components.
-- NCBI: g74
-- Needs: _listed_components
SELECT line, format('the span ends at {}, but {} has {} bases', component_end, component_id, length) AS message
FROM _valid_rows JOIN _sources USING (component_id)
WHERE component_end > length
