-- The records of a FASTA file.
SELECT segment AS name, replace(sequence, '-', '') AS sequence
FROM _stored_contigs JOIN _segment_names USING (_object)
WHERE sequence IS NOT NULL
ORDER BY _object
