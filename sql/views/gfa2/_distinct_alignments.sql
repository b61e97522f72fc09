-- Each alignment once for every pair of interval lengths that it is used with. Most graphs have only a few.
-- Cache: yes
SELECT *, _is_cigar(alignment) AS is_cigar, _is_trace(alignment) AS is_trace
FROM (SELECT DISTINCT alignment, from_span, to_span FROM _alignments)
