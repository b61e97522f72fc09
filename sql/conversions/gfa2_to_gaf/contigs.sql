-- A contig without a sequence gets a layout, if only an empty one, since GAF asks for one of the two.
WITH pads AS (
    SELECT a_id AS contig_id, flatten(list(repeat([place + 1], size) ORDER BY place)) AS pads FROM _slots GROUP BY a_id
),
assemblies AS (SELECT a_id AS contig_id, count(*) AS n FROM _pairs WHERE NOT is_edge GROUP BY a_id)
SELECT
    contig_id AS _object, contig_id, if(nameable, nullif(wanted, contig_id::VARCHAR), NULL) AS name,
    NULL::VARCHAR AS type, bases AS length, bases + coalesce(len(pads), 0) AS padded_length,
    if(has_sequence, sequence, NULL) AS sequence,
    if(has_sequence, n, coalesce(n, 0)) AS n_members,
    if(has_sequence AND n > 0, coalesce(pads, []), NULL) AS delta, coalesce(len(pads), 0) AS _delta_count
FROM _parts
LEFT JOIN segments USING (line)
LEFT JOIN pads USING (contig_id)
LEFT JOIN assemblies USING (contig_id)
