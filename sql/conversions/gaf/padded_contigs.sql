-- `contigs` in the padded style, but for the dashes in `more`, which are still to be put into the sequence.
WITH moved AS (SELECT member_id AS contig_id, delta AS member_delta FROM layouts WHERE len(delta) > 0)
SELECT
    c.* REPLACE (padded_length + coalesce(len(member_delta), 0) AS padded_length, NULL::BIGINT[] AS delta),
    list_concat(delta, member_delta) AS more
FROM _stored_contigs AS c LEFT JOIN moved USING (contig_id)
