-- The rows whose bases can be compared. `abuts` says that a row starts where the one before it ends.
SELECT
    line, object, object_beg, object_end, component_id, component_beg, component_end, orientation, previous_line,
    NOT opens AND after_sound AND object_beg = previous_object_end + 1 AS abuts,
    ends.length AS object_length
FROM _agp_neighbours AS placed JOIN _object_ends AS ends USING (object)
WHERE placed.sound
ORDER BY line
