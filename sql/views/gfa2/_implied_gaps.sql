-- The pairs of oriented segments that a gap joins and no dovetail does.
SELECT from_id, from_reverse, to_id, to_reverse FROM _passages WHERE kind = 'gap'
EXCEPT SELECT from_id, from_reverse, to_id, to_reverse FROM _passages WHERE kind = 'dovetail'
