-- Which assemblies have which others as members.
SELECT DISTINCT contig_id, member_id FROM layouts WHERE member_id IN (SELECT contig_id FROM layouts) ORDER BY ALL
