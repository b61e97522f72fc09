-- Each length, and how many contigs have it. A repeated id counts once.
SELECT length, count(*)
FROM (SELECT arg_min(length, _object) AS length FROM _stored_contigs GROUP BY contig_id)
WHERE length >= 0
GROUP BY length
