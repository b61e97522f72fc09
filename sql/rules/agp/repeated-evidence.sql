-- Severity: warning
-- Checks: A gap lists each kind of evidence once.
-- Why: The repeat may be a slip for another term.
-- Fix: Delete the repeat: `gfarrow edit` with `UPDATE agp SET linkage_evidence =
--   list_sort(list_distinct(linkage_evidence)) WHERE line = N`.
-- NCBI: w63
-- Submission: error
SELECT unnest(lines) AS line, format('''{}'' repeats a term', _excerpt(evidence)) AS message
FROM _valid_gap_kinds
WHERE version != '1.1' AND NOT breaks_scaffold AND list_unique(linkage_evidence) < len(linkage_evidence)
