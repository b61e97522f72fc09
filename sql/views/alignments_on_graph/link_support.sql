-- The alignments whose path crosses each distinct link, in either direction, zeros included. `crossings` counts an
-- alignment again each time that it comes round.
-- Warn: _doubtful_spans
FROM _link_support
