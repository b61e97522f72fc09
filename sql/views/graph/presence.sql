-- One row for each segment that a sample visits; a pair with no row is an absence. A path with no PanSN name is its
-- own sample, under its name.
SELECT segment_id, sample FROM _presence
