-- The contigs: runs of an object's components with no gap between them.
SELECT
    min(line) AS line,
    contig_id,
    any_value(scaffold_id) AS scaffold_id,
    any_value(object_id) AS object_id,
    any_value(object) AS object,
    min(object_beg) FILTER (length IS NOT NULL) AS object_beg,
    max(object_end) FILTER (length IS NOT NULL) AS object_end,
    max(object_end) FILTER (length IS NOT NULL) - min(object_beg) FILTER (length IS NOT NULL) + 1 AS length,
    count(*) AS components
FROM _rows
WHERE contig_id IS NOT NULL
GROUP BY contig_id
ORDER BY contig_id
