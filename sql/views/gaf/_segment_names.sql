-- The name that each contig has in GFA2 or FASTA: its own if that is unique and printable, else its id. An id that
-- is another contig's name gets more underscores before it than any name has.
-- Cache: yes
WITH named AS (
    SELECT
        _object, contig_id, name,
        regexp_full_match(name, '[!-~]+') AND name != '*' AND count(*) OVER (PARTITION BY name) = 1 AS usable
    FROM _stored_contigs
),
underscores AS (SELECT repeat('_', max(length(name) - length(ltrim(name, '_'))) + 1) AS prefix FROM contigs)
SELECT
    _object, contig_id, name,
    CASE
        WHEN usable THEN name
        WHEN contig_id::VARCHAR IN (SELECT name FROM named WHERE usable) THEN prefix || contig_id
        ELSE contig_id::VARCHAR
    END AS segment
FROM named, underscores
