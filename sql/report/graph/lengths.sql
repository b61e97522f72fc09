-- Each length, and how many segments have it.
SELECT length, count(*) FROM _defined_segments WHERE length >= 0 GROUP BY length
