-- The bases of each path, allowing for overlaps and jumps. A circular path has its closing overlap once. NULL where
-- the last step has no position.
SELECT path_id, length FROM _path_lengths
