-- The alignments to report one by one: none if one finding says that this is another graph.
FROM _alignment_fits
WHERE NOT EXISTS (FROM _found_wrong_graph, _options WHERE NOT list_contains(ignored, 'wrong-graph'))
