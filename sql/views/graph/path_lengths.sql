-- The bases that each path spells, allowing for overlaps and jumps. NULL where its last step has no position.
SELECT path_id, length FROM _path_lengths
