-- Each link and jump in both directions, with the entry that a path would list for it; NULL if it states none.
WITH cigars AS NOT MATERIALIZED (
    SELECT from_id, from_reverse, to_id, to_reverse, if(_is_cigar(overlap), overlap, NULL) AS cigar FROM links
)
SELECT from_id, from_reverse, to_id, to_reverse, false AS jump, cigar AS entry FROM cigars
UNION ALL SELECT to_id, NOT to_reverse, from_id, NOT from_reverse, false, cigar_complement(cigar) FROM cigars
UNION ALL SELECT from_id, from_reverse, to_id, to_reverse, true, distance || 'J' FROM jumps
UNION ALL SELECT to_id, NOT to_reverse, from_id, NOT from_reverse, true, distance || 'J' FROM jumps
