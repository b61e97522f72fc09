-- The written dashes that a delta can hold instead: those of an assembly's consensus, and those of a layout's
-- member, unless it has qualities for them.
SELECT _object, contig_id, dashes, n_members IS NOT NULL AS own
FROM _dashes JOIN _contigs USING (_object)
WHERE own OR (
    contig_id IN (SELECT member_id FROM layouts)
    AND (contig_id, width) NOT IN (SELECT (contig_id, len(numbers)) FROM qualities)
)
