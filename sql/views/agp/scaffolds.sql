-- The scaffolds: runs of an object's rows with no gap that breaks them. `length` includes the gaps inside.
SELECT
    min(line) AS line,
    scaffold_id,
    any_value(object_id) AS object_id,
    any_value(object) AS object,
    min(object_beg) FILTER (length IS NOT NULL) AS object_beg,
    max(object_end) FILTER (length IS NOT NULL) AS object_end,
    max(object_end) FILTER (length IS NOT NULL) - min(object_beg) FILTER (length IS NOT NULL) + 1 AS length,
    count(contig_id) AS components,
    count(*) - count(contig_id) AS gaps
FROM _rows
WHERE scaffold_id IS NOT NULL
GROUP BY scaffold_id
ORDER BY scaffold_id
