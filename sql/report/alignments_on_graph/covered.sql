-- The graph's bases at each coverage, rounded down to hundredths. -1 stands for segments with no aligned base.
SELECT if(bases > 0, floor(100 * bases::DOUBLE / length), -1) AS hundredths, sum(length)::DOUBLE
FROM _alignment_coverage
WHERE length > 0
GROUP BY hundredths
ORDER BY hundredths
