-- The first member whose delta cannot be moved into its sequence.
WITH uses AS (
    SELECT member_id, count(*) AS n, min(contig_id) AS one, max(contig_id) AS other FROM layouts GROUP BY member_id
)
SELECT
    l.line,
    coalesce(label, 'contig ' || member_id, 'a member without an id') || CASE
        WHEN one != other THEN format(
            ' is in two assemblies, contigs {} and {}, and one sequence cannot be padded for both', one, other
        )
        WHEN n > 1 THEN format(' is in contig {} twice, and one sequence cannot be padded for both places', one)
        WHEN has_sequence IS NOT true THEN ' has a delta, but no sequence to put the dashes in'
        WHEN n_members IS NOT NULL THEN ' is itself an assembly, and more dashes would shift its own layout'
        WHEN width > bases AND (member_id, width) IN (SELECT (contig_id, len(numbers)) FROM qualities)
            THEN ' has a quality for each dash, and none for the dashes of its delta'
    END AS message
FROM layouts AS l LEFT JOIN uses USING (member_id) LEFT JOIN _contigs AS c ON c.contig_id = member_id
WHERE len(l.delta) > 0 AND message IS NOT NULL
ORDER BY l.line
LIMIT 1
