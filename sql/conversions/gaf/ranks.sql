-- An order in which everything is defined before use. `_levels` says how deep the nested assemblies are.
WITH ranked AS (
    SELECT
        _object, contig_id,
        2 * coalesce(level + 1, (n_members > 0 OR contig_id IN (SELECT contig_id FROM joins))::INT, 0) AS rank
    FROM _stored_contigs LEFT JOIN _levels USING (contig_id)
)
SELECT _object, rank FROM ranked
UNION ALL
SELECT o._object, greatest(a.rank, b.rank, 0) + 1
FROM _stored_overlaps AS o LEFT JOIN ranked AS a ON a.contig_id = a_id LEFT JOIN ranked AS b ON b.contig_id = b_id
UNION ALL
SELECT _object, -2 FROM _stored_info
UNION ALL
SELECT _object, -1 FROM _stored_relations
UNION ALL
SELECT _object, 2 ** 40 FROM _stored_constraints
