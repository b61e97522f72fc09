-- The aligned bases of each segment that an alignment covers, on the segment's forward strand. Stable coordinates
-- become segments, and `step` then counts those. A step with no aligned base has no row.
-- Warn: _doubtful_spans
FROM _alignment_spans
