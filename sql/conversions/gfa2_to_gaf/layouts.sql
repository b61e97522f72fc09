-- Pairwise alignments as one multi-alignment. A fragment has dashes for its deletions, and for the part of each slot
-- that its own insertion does not fill.
WITH ops AS (FROM _operations WHERE NOT is_edge),
filled AS (SELECT line, a_before AS place, sum(n)::BIGINT AS n FROM ops WHERE op IN ('I', 'P') GROUP BY line, place),
members AS (
    SELECT
        p.*, coalesce(before.slot, 0) AS slots_before, coalesce(through.slot, 0) AS slots_through,
        a_begin + 1 + coalesce(before.dashes_through, 0) - coalesce(opening.n, 0) AS start,
        a_end + coalesce(through.dashes_through, 0) + coalesce(closing.n, 0) AS stop
    FROM (FROM _pairs WHERE NOT is_edge) AS p
    ASOF LEFT JOIN _slots AS before ON before.a_id = p.a_id AND before.place <= a_begin
    ASOF LEFT JOIN _slots AS through ON through.a_id = p.a_id AND through.place < a_end
    LEFT JOIN filled AS opening ON opening.line = p.line AND opening.place = a_begin
    LEFT JOIN filled AS closing ON closing.line = p.line AND closing.place = a_end
),
crossed AS (
    SELECT line, place, size - coalesce(n, 0) AS n
    FROM (SELECT line, a_id, unnest(range(slots_before + 1, slots_through + 1)) AS slot FROM members)
    JOIN _slots USING (a_id, slot)
    LEFT JOIN filled USING (line, place)
),
dashes AS (
    SELECT line, b_before AS bases_before, n FROM ops WHERE op IN ('D', 'P')
    UNION ALL
    SELECT crossed.line, b_before + if(op = 'M', place - a_before, 0), crossed.n
    FROM crossed ASOF JOIN (FROM ops WHERE op IN ('M', 'D')) AS o ON o.line = crossed.line AND a_before <= place
),
added AS (
    -- A member that is itself an assembly already has the dashes of its own slots.
    SELECT line, place, sum(n)::BIGINT AS n
    FROM (
        SELECT line, if(b_reverse, b_end - bases_before, bases_before) AS place, n FROM dashes JOIN members USING (line)
        UNION ALL
        SELECT line, place, -size FROM members JOIN _slots ON _slots.a_id = b_id
    )
    GROUP BY line, place
),
deltas AS (
    SELECT line, min(n) AS fewest, flatten(list(repeat([place + 1], greatest(n, 0)) ORDER BY place)) AS delta
    FROM added
    GROUP BY line
)
SELECT
    a_id AS _object, line AS _part, b_id AS member_id, start, stop, b_reverse AS reverse,
    coalesce(deltas.delta, if(cigar IS NULL, NULL, [])) AS delta, len(coalesce(deltas.delta, [])) AS _delta_count
FROM members LEFT JOIN deltas USING (line)
WHERE coalesce(fewest, 0) >= 0
