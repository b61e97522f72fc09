-- `contigs` in the delta style.
SELECT c.* REPLACE (
    if(dashes IS NULL, sequence, replace(sequence, '-', '')) AS sequence,
    if(NOT own, length, padded_length) AS padded_length,
    if(own OR (n_members > 0 AND sequence IS NOT NULL), list_sort(list_concat(delta, dashes)), delta) AS delta,
    if(own OR (n_members > 0 AND sequence IS NOT NULL), len(list_concat(delta, dashes)), _delta_count) AS _delta_count
)
FROM _stored_contigs AS c LEFT JOIN _movable_dashes USING (_object)
