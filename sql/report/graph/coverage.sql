-- The bases at each read coverage. Coverages beyond a billion are taken together.
SELECT least(round(coverage, 2), 1e9), sum(length)::DOUBLE
FROM segment_coverage JOIN _defined_segments USING (segment_id)
WHERE coverage >= 0 AND isfinite(coverage) AND length > 0
GROUP BY ALL
