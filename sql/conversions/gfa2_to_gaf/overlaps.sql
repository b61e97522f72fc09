-- An insertion is a dash in A, and a deletion one in B.
WITH indices AS (
    SELECT line, step, n, op, if(a_reverse, a_begin + a_end - a_before, a_before) + 1 AS a_index,
        if(b_reverse, b_end - b_before, b_begin + b_before) + 1 AS b_index
    FROM _operations JOIN _pairs USING (line, is_edge)
    WHERE is_edge AND op != 'M'
),
aligned AS (
    SELECT
        line,
        flatten(list(
            repeat(CASE op WHEN 'I' THEN [a_index] WHEN 'D' THEN [-b_index] ELSE [a_index, -b_index] END, n)
            ORDER BY step
        )) AS dashes
    FROM indices
    GROUP BY line
)
SELECT
    row_number() OVER (ORDER BY line) - 1 AS overlap_id, (SELECT count(*) FROM _parts) + overlap_id AS _object,
    if(_is_gaf_name(name), name, NULL) AS name, NULL::VARCHAR AS type,
    a_id, a_begin + 1 AS a_start, a_end AS a_stop, a_reverse != turned AS a_reverse,
    b_id, b_begin + 1 AS b_start, b_end AS b_stop, b_reverse != turned AS b_reverse,
    if(cigar IS NULL, NULL, coalesce(dashes, [])) AS alignment
FROM _pairs LEFT JOIN aligned USING (line)
WHERE is_edge
