-- Severity: warning
-- Checks: A walk names its sample.
-- Why: Some tools write * or _gbwt_ref for none, which the specification does not allow. gfarrow reads such a walk as a
-- path without a sample, known by its contig, and does not count it as a haplotype of any sample.
-- Fix: Write a P line, or the sample's name: `gfarrow edit` with `UPDATE paths SET sample = 'NAME' WHERE line = N`.
-- Needs: _walks
SELECT line, format('walk {} has no sample', _quoted(name)) AS message
FROM _walks
WHERE sample IS NULL
