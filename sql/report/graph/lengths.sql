-- Each length, and how many segments have it.
SELECT length, count(*) FROM segments WHERE length >= 0 GROUP BY length
