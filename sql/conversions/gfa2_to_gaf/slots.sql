-- The runs of dashes in each consensus: after `place` bases come as many as the longest insertion there needs.
WITH insertions AS (
    SELECT a_id, a_before AS place, sum(n)::BIGINT AS n
    FROM _operations
    WHERE NOT is_edge AND op IN ('I', 'P')
    GROUP BY line, a_id, a_before
)
SELECT
    a_id, place, max(n) AS size, row_number() OVER along AS slot, (sum(max(n)) OVER along)::BIGINT AS dashes_through
FROM insertions
GROUP BY a_id, place
WINDOW along AS (PARTITION BY a_id ORDER BY place)
