-- Two rows for each overlap, with the indices of that side's dashes.
SELECT
    _object, line, _label('overlap', overlap_id, name) AS overlap, 'A' AS side, a_id AS contig_id, a_start AS start,
    a_stop AS stop, a_reverse AS reverse, list_filter(alignment, lambda i: i >= 0) AS dashes
FROM _stored_overlaps
UNION ALL
SELECT
    _object, line, _label('overlap', overlap_id, name), 'B', b_id, b_start, b_stop, b_reverse,
    [-i FOR i IN alignment IF i < 0]
FROM _stored_overlaps
