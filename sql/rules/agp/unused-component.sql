-- Severity: warning
-- Checks: With --components, every sequence of that file is used.
-- Why: It is missing from the assembly.
-- Fix: Add it as an object of its own, or remove it from the components.
-- NCBI: uncoded
-- Submission: error
-- Needs: _listed_components
SELECT
    NULL::BIGINT AS line,
    format('no row uses the component {}{}', component_id, coalesce(format(' ({} bases)', length), '')) AS message
FROM _component_lengths ANTI JOIN agp USING (component_id)
