-- Severity: warning
-- Checks: With --components, every base of a component that is used at all is used. With --mode chromosome,
--   partial-scaffold reports this instead.
-- Why: The bases are missing from the assembly. That is right for the overlaps of a tiling path, and a loss after a
--   contig was cut.
-- Fix: Add the rest as an object of its own, unless it was left out on purpose.
-- Needs: _listed_components
WITH partly_used AS (
    SELECT component_id, any_value(length) AS length
    FROM agp JOIN _component_lengths USING (component_id)
    GROUP BY component_id
    HAVING bool_and(
        line IN (SELECT line FROM _valid_rows)
        AND component_end <= length AND component_end - component_beg + 1 < length
    )
),
spans AS (
    SELECT
        *,
        max(component_end) OVER (
            PARTITION BY component_id ORDER BY component_beg, line ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
        ) AS reached
    FROM agp JOIN partly_used USING (component_id)
),
totals AS (
    SELECT
        min(line) AS line,
        component_id,
        length,
        length - sum(greatest(component_end - greatest(component_beg - 1, reached), 0))::BIGINT AS unused
    FROM spans
    GROUP BY component_id, length
)
SELECT line, format('{} of the {} bases of {} are not used', unused, length, component_id) AS message
FROM totals, _options
WHERE unused > 0 AND mode IS DISTINCT FROM 'chromosome'
