-- `layouts` in the delta style. A layout without any sequence stays as it is.
WITH aligned AS (
    SELECT _object FROM _stored_layouts WHERE member_id IN (SELECT contig_id FROM _contigs WHERE has_sequence)
    UNION
    SELECT _object FROM _contigs WHERE has_sequence
)
SELECT l.* REPLACE (
    if(l._object IN (FROM aligned), list_sort(list_concat(delta, dashes)), delta) AS delta,
    if(l._object IN (FROM aligned), len(list_concat(delta, dashes)), _delta_count) AS _delta_count
)
FROM _stored_layouts AS l LEFT JOIN _movable_dashes AS moved ON moved.contig_id = member_id AND NOT own
