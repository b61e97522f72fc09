-- The steps whose separator would change. An O line has none: it jumps where it lists a gap, or only a gap leads.
WITH implied AS (SELECT from_id, from_reverse, to_id, to_reverse FROM _jump_passages WHERE NOT linked),
possible AS (FROM implied UNION ALL SELECT from_id, from_reverse, to_id, to_reverse FROM _staged_gap_items)
SELECT true AS "jumps in paths that no J line states"
FROM _consecutive_steps ANTI JOIN possible USING (from_id, from_reverse, to_id, to_reverse)
WHERE jump
UNION ALL BY NAME
SELECT true AS "commas in paths where only a J line leads"
FROM _consecutive_steps SEMI JOIN implied USING (from_id, from_reverse, to_id, to_reverse)
WHERE NOT jump
