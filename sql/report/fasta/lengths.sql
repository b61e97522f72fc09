-- Each length, and how many sequences have it.
SELECT length, count(*) FROM sequences GROUP BY length
