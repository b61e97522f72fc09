-- Each length, and how many contigs have it.
SELECT length, count(*) FROM contigs WHERE length > 0 GROUP BY length
