-- Severity: warning
-- Checks: A file that says it is AGP 2.0 has no contamination gap, and no pcr or proximity_ligation evidence.
-- Why: These came with AGP 2.1, and a strict reader of 2.0 does not know them.
-- Fix: Change the header: `gfarrow edit` with `UPDATE other_lines SET text = '##agp-version 2.1' WHERE text LIKE
--   '##agp-version%'`.
SELECT
    unnest(lines) AS line,
    format(
        '{} came with AGP 2.1, but the header says 2.0',
        coalesce(list_intersect(linkage_evidence, ['pcr', 'proximity_ligation']).list_min(), gap_type)
    ) AS message
FROM _valid_gap_kinds
WHERE version = '2.0' AND (gap_type = 'contamination' OR list_has_any(linkage_evidence, ['pcr', 'proximity_ligation']))
