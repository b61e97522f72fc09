-- The operations of each pair's CIGAR, with the bases of A's contig and of B's range that come before.
WITH split AS (
    SELECT line, is_edge, a_id, a_begin, unnest(ops) AS text, unnest(range(len(ops))) AS step
    FROM (SELECT *, regexp_extract_all(coalesce(cigar, (a_end - a_begin) || 'M'), '[0-9]+[^0-9]') AS ops FROM _pairs)
),
sized AS (
    SELECT line, is_edge, a_id, a_begin, step, text[:-2]::BIGINT AS n, translate(text[-1], '=X', 'MM') AS op FROM split
)
SELECT
    line, is_edge, a_id, step, n, op,
    (a_begin + coalesce(sum(n) FILTER (op IN ('M', 'D')) OVER earlier, 0))::BIGINT AS a_before,
    coalesce(sum(n) FILTER (op IN ('M', 'I')) OVER earlier, 0)::BIGINT AS b_before
FROM sized
WHERE n > 0
WINDOW earlier AS (PARTITION BY line ORDER BY step ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
