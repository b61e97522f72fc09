-- Each length, and how many reads have it, mapped or not. A read with several lines counts once.
SELECT query_length, count(*)
FROM (SELECT DISTINCT hash(query_name), query_length FROM alignments WHERE query_length > 0)
GROUP BY query_length
