-- What becomes a contig: each segment, then each external sequence whose length a `$` gives.
WITH own AS (
    SELECT
        line, name AS segment, coalesce(_gaf_name(tags), name) AS wanted,
        coalesce(strlen(sequence), length) AS bases, regexp_full_match(sequence, '[A-Za-z]+') IS true AS has_sequence
    FROM segments
    WHERE line IN (SELECT min(line) FROM segments GROUP BY segment_id)
),
external AS (
    SELECT min(line), external_name, external_name, max(external_end), false
    FROM fragments
    WHERE external_end_dollar AND external_name NOT IN (SELECT name FROM segments)
    GROUP BY external_name
)
SELECT
    row_number() OVER (ORDER BY is_external, line) - 1 AS contig_id, *,
    _is_gaf_name(wanted) AS nameable
FROM (SELECT *, false AS is_external FROM own UNION ALL SELECT *, true FROM external)
WHERE bases BETWEEN 0 AND 1e17
