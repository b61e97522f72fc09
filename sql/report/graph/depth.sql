-- The bases that so many haplotypes pass through.
-- Needs: steps
SELECT haplotypes, sum(length)::DOUBLE
FROM segment_depth JOIN _defined_segments USING (segment_id)
WHERE length > 0
GROUP BY haplotypes
