-- The objects: the rows with one name in column 1. `line` is that of the first row.
SELECT
    min(line) AS line,
    object_id,
    any_value(object) AS object,
    max(object_end) FILTER (length IS NOT NULL) AS length,
    coalesce(max(scaffold_id) - min(scaffold_id) + 1, 0) AS scaffolds,
    count(contig_id) AS components,
    count(*) - count(contig_id) AS gaps,
    try_cast(coalesce(sum(gap_length) FILTER (gap_length > 0), 0) AS BIGINT) AS gap_length
FROM _rows
GROUP BY object_id
ORDER BY object_id
