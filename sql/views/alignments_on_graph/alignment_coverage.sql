-- The alignments and aligned bases of each segment, zeros included. `coverage` is the bases over the length.
-- Warn: _doubtful_spans
SELECT segment_id, alignments, bases, bases / nullif(length, 0) AS coverage FROM _alignment_coverage
