-- The records and names that FASTA cannot have.
SELECT
    count(*) FILTER (sequence IS NULL) AS "contigs with no sequence",
    count(*) FILTER (sequence IS NOT NULL AND c.name != segment) AS "names that are repeated or not ASCII"
FROM _stored_contigs AS c JOIN _segment_names USING (_object)
