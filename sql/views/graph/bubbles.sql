-- Every superbubble that holds a segment: all walks from its source lead to its sink, and nothing else enters, leaves
-- or loops. `level` is 0 for one with no parent. `segments` counts those between the two ends, nested ones too;
-- `shortest` and `longest` sum their lengths along one way through.
SELECT bubble_id, parent_id, level, source_id, source_reverse, sink_id, sink_reverse, segments, shortest, longest
FROM _bubbles
