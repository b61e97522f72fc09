-- A link where components abut, and a jump across a gap, tagged `ag:Z:TYPE GAP_TYPE LINKAGE EVIDENCE`.
SELECT concat_ws(
    chr(9),
    if(distance = 0, 'L', 'J'), from_name, from_sign, name, sign,
    CASE WHEN distance = 0 THEN '0M' WHEN unknown THEN '*' ELSE distance::VARCHAR END,
    if(distance > 0, 'ag:Z:' || description, NULL)
) AS text
FROM _graph_steps
WHERE distance IS NOT NULL
QUALIFY line = min(line) OVER (PARTITION BY low, high, distance = 0)
ORDER BY distance > 0, line
