-- Severity: warning
-- Checks: Where most components are named by accession and version, a name that resembles an accession has that shape.
--   Whether the accession exists is not checked.
-- Why: A digit may have been lost, and without a version the coordinates can refer to another sequence.
-- Fix: Write the accession with its version, such as AC147148.2.
-- NCBI: g71
WITH names AS NOT MATERIALIZED (
    SELECT
        line,
        component_id,
        regexp_full_match(
            component_id,
            '([A-Z]\d{5}|[A-Z]{2}(\d{6}|\d{8})|[A-Z]{4}\d{8,10}|[A-Z]{6}\d{9,11}|[A-Z]{2}_[A-Z]{0,6}\d{6,11})\.[1-9]\d*'
        ) AS is_accession
    FROM agp
),
suspects AS (
    FROM names
    WHERE CASE WHEN component_id >= 'A' AND component_id < '[' THEN  -- a capital first; this spares most names the rest
        NOT is_accession AND regexp_full_match(component_id, '[A-Z]{1,6}_?[A-Z]*\d{5,}(\..*)?')
    END
)
SELECT line, format('{} is not an accession with a version, as most components here are', component_id) AS message
FROM suspects SEMI JOIN _valid_rows USING (line)
WHERE (SELECT avg(is_accession::INTEGER) >= 0.5 FROM names)
