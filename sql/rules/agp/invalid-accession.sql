-- Severity: warning
-- Checks: Where most components are named by accession and version, a name that resembles an accession has that shape.
--   Whether the accession exists is not checked.
-- Why: A digit may have been lost, and without a version the coordinates can refer to another sequence.
-- Fix: Write the accession with its version, such as AC147148.2.
-- NCBI: g71
-- Needs: _odd_components
SELECT line, format('{} is not an accession with a version, as most components here are', component_id) AS message
FROM _odd_components
WHERE near_accession AND (SELECT avg(_is_accession(component_id)::INTEGER) >= 0.5 FROM agp)
