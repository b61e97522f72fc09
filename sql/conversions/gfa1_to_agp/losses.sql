-- What AGP cannot say of a graph.
WITH taken AS (SELECT DISTINCT low_end, high_end, jump FROM _agp_steps WHERE step > 0)
SELECT
    (SELECT count(*) FROM paths ANTI JOIN _agp_steps USING (path_id)) AS "paths of unknown length",
    (SELECT count(*) FROM segments ANTI JOIN _agp_steps USING (segment_id)) AS "segments on no path",
    (SELECT count(*) FROM _link_ends ANTI JOIN (FROM taken WHERE NOT jump) USING (low_end, high_end))
        AS "links on no path",
    (SELECT count(*) FROM _jump_ends ANTI JOIN (FROM taken WHERE jump) USING (low_end, high_end))
        AS "jumps on no path",
    (SELECT count(*) FROM _jump_ends SEMI JOIN (FROM taken WHERE jump) USING (low_end, high_end) WHERE distance < 0)
        AS "negative distances, which become gaps of 100",
    (SELECT count(*) FROM containments) AS containments,
    (
        SELECT count(*) FROM _tagged
        WHERE regexp_replace(
            tags, '(^|\t)((LN:i|VN:Z):[^\t]*|ag:Z:([NU] \S+ \S+ \S+|[^NU\s]\S* \S+ [1-9]\d{0,14}))', '', 'g'
        ) != ''
    ) AS "tags of records",
    (SELECT count(*) FROM other_lines WHERE record_type != '#' AND line NOT IN (SELECT line FROM _faults))
        AS "custom records"
