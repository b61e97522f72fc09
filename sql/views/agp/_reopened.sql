-- The rows that take up an object again after another. Where its runs start and end then says nothing more.
-- Cache: yes
SELECT line, object, min(line) OVER (PARTITION BY object) AS first_line
FROM _agp_neighbours
WHERE opens
QUALIFY line > first_line
