-- The names that a FASTA file of the components would have, and their lengths if each is used to its end.
SELECT component_id AS name, coalesce(max(component_end), 0)::BIGINT AS length
FROM agp WHERE component_id IS NOT NULL GROUP BY component_id ORDER BY min(line)
