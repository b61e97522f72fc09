-- What the kernel _padded_rows puts dashes into. A member that is itself an assembly brings its own delta.
WITH sequences AS (
    SELECT contig_id AS member_id, sequence, delta AS own_delta
    FROM _stored_contigs
    WHERE _object IN (SELECT min(_object) FROM _stored_contigs GROUP BY contig_id)
)
SELECT * EXCLUDE (_object, _part)
FROM (
    SELECT
        _object, _part, contig_id, member_id, start, false AS consensus, reverse, sequence,
        list_concat(own_delta, delta) AS delta
    FROM _stored_layouts LEFT JOIN sequences USING (member_id)
    UNION ALL
    SELECT _object, -1, contig_id, NULL, 1, true, false, sequence, delta
    FROM _stored_contigs
    WHERE n_members IS NOT NULL AND sequence IS NOT NULL
)
ORDER BY _object, _part
