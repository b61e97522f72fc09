-- The growth curves. One haplotype makes no curve.
-- Needs: steps
FROM growth QUALIFY count(*) OVER () > 1 ORDER BY haplotypes
