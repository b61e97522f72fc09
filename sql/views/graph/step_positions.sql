-- Each step's start and end on its path, allowing for overlaps and jumps. They count from 0 at the path's first
-- base, and the end is excluded. They are NULL from the first step that has no length, or whose overlap is
-- unreadable or longer than itself.
SELECT path_id, step, segment_id, reverse, path_start, path_end FROM _step_positions
