-- Severity: warning
-- Checks: A path does not list as many overlaps as steps, unless it is one of BFA's circular paths.
-- Why: Some tools write the segments' lengths there, and others close a circular path. gfarrow spells such a path
-- with the links' overlaps, but a tool that believes the list drops bases.
-- Fix: Write * for the overlaps.
-- Needs: _path_overlaps
SELECT line, format('path {} has as many overlaps as steps ({}), not one fewer', _quoted(name), n_steps) AS message
FROM _path_overlaps
WHERE fault = 'count' AND entries = n_steps
