-- The constraints that fit a GFA2 gap: an orientation and one distance, which leaves the contigs apart. A distance
-- has no sign, so B is taken to follow A's last base, unless the relation has the type `outward`.
-- Cache: yes
WITH fitting AS (
    SELECT
        relation_id, any_value(name) AS name, bool_or(item = 'opposite') AS opposite,
        opposite AND coalesce(any_value(type) = 'outward', false) AS outward,
        max(a_anchor) AS a_anchor, max(b_anchor) AS b_anchor, max(minimum) AS low, max(maximum) AS high
    FROM relation_items JOIN _valid_relations USING (relation_id)
    GROUP BY relation_id
    HAVING bool_and(item IN ('same', 'opposite', 'distance', 'no_overlap'))
        AND bool_or(item IN ('same', 'opposite'))
        AND count(*) FILTER (item = 'distance') = 1
)
SELECT
    c._object, a_id, b_id, relation_id, fitting.name, strength, outward,
    outward AS a_reverse, opposite AND NOT outward AS b_reverse,
    (low + high) // 2 - if(a_reverse, a_anchor, a.length - a_anchor) - if(b_reverse, b.length - b_anchor, b_anchor)
        AS distance,
    (high - low + 1) // 2 AS variance
FROM _stored_constraints AS c
JOIN fitting USING (relation_id)
JOIN contigs AS a ON a.contig_id = a_id
JOIN contigs AS b ON b.contig_id = b_id
WHERE distance >= 0
