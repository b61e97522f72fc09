-- What GFA2 has no place for.
WITH objects AS (
    SELECT name, type FROM contigs
    UNION ALL
    SELECT name, type FROM "overlaps"
    UNION ALL
    SELECT NULL, type FROM info
    UNION ALL
    SELECT name, if(relation_id IN (SELECT relation_id FROM _gaps WHERE outward), NULL, type)
    FROM relations SEMI JOIN _gaps USING (relation_id)
),
ids AS (SELECT contig_id FROM contigs)
SELECT
    (SELECT count(*) FROM qualities) AS "quality lists",
    (SELECT count(*) FROM joins) AS "lists of joins",
    (SELECT count(*) FROM scores) AS scores,
    (SELECT count(*) FROM clips) AS clips,
    (SELECT count(*) FROM regions) AS "tagged regions",
    (SELECT count(type) FROM objects) AS "types of objects",
    (SELECT count(name) - count(_name_tag(name)) FROM objects) AS "names that are not ASCII",
    (SELECT count(*) FROM constraints) - (SELECT count(*) FROM _gaps) AS "constraints that are not gaps",
    (SELECT count(*) FROM relations ANTI JOIN _gaps USING (relation_id)) AS "relations that no gap uses",
    (SELECT count(*) FROM layouts ANTI JOIN ids ON ids.contig_id = member_id) AS "layout members without a contig",
    (SELECT count(*) FROM "overlaps" WHERE a_id NOT IN (FROM ids) OR b_id NOT IN (FROM ids))
        AS "overlaps without their contigs",
    (
        SELECT count(*) FROM _contigs
        WHERE width > bases AND coalesce(n_members, 0) = 0
            AND (contig_id IN (SELECT member_id FROM layouts)) IS NOT true
    ) AS "padded sequences outside layouts"
