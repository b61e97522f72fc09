-- The valid rows, to compare their bases. `abuts` says that a row starts where the one before it ends.
SELECT
    line, object, object_beg, object_end, component_id, component_beg, component_end, orientation,
    object_beg = previous_object_end + 1 AS abuts,
    length AS object_length
FROM _valid_rows JOIN _object_lengths USING (object)
ORDER BY line
