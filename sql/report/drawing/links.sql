-- Each distinct link within the list of segments, as the two ends that it joins.
WITH drawn AS (SELECT unnest($segments) AS id)
SELECT DISTINCT low_end, high_end
FROM _link_ends
WHERE from_id IN (FROM drawn) AND to_id IN (FROM drawn)
ORDER BY ALL
