-- Each length, and how many scaffolds have it.
SELECT length, count(*) FROM scaffolds WHERE length > 0 GROUP BY length
