-- The names and lengths that a FASTA file of the objects would have.
SELECT object AS name, coalesce(max(object_end), 0)::BIGINT AS length
FROM agp WHERE object IS NOT NULL GROUP BY object ORDER BY min(line)
