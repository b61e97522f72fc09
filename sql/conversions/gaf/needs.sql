-- Which contigs must come before which: an assembly's members, and the contigs of the overlaps that join it.
-- Those that need nothing themselves are left out, since they all come first.
WITH needs AS (
    SELECT contig_id, member_id AS needed FROM layouts
    UNION
    SELECT contig_id, unnest([a_id, b_id])
    FROM (SELECT contig_id, unnest(overlap_ids) AS overlap_id FROM joins) JOIN "overlaps" USING (overlap_id)
)
SELECT contig_id, needed FROM needs WHERE needed IN (SELECT contig_id FROM needs) ORDER BY ALL
