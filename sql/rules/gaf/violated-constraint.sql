-- Severity: error
-- Checks: Each constraint holds in every layout that has both its contigs as members: their orientation, overlap,
--   offsets and distance. It is an error for `must`, and a warning for `may`.
-- Why: The assembly contradicts what is known of its fragments, so one of the two is wrong.
-- Fix: Look for a misassembly or a mislabelled read. Use `may` for what can be overruled.
-- Needs: constraints, layouts
WITH places AS (
    SELECT _object AS assembly, contig_id, member_id, _part, {'start': start, 'stop': stop, 'reverse': reverse} AS place
    FROM _stored_layouts
),
items AS (
    SELECT
        relation_id, _label('relation', relation_id, name) AS relation, _part AS item_number, item, a_anchor, b_anchor,
        minimum, maximum, bool_or(item = 'reversed') OVER (PARTITION BY relation_id) AS swapped
    FROM _stored_relation_items JOIN _valid_relations USING (relation_id)
),
-- Left to itself, the planner pairs all the members of a layout before it looks at the constraints.
with_first AS MATERIALIZED (
    SELECT c.*, assembly, contig_id, _part, place FROM _stored_constraints AS c JOIN places ON member_id = a_id
),
pairs AS (
    SELECT
        _object, line, a_id, b_id, strength, one.assembly, one.contig_id, [one._part, other._part] AS parts,
        items.*, one.place AS first, other.place AS second,
        if(swapped, second, first) AS a, if(swapped, first, second) AS b
    FROM with_first AS one
    JOIN places AS other ON other.member_id = b_id AND other.assembly = one.assembly AND other._part != one._part
    JOIN items USING (relation_id)
),
judged AS (
    SELECT
        *,
        least(a.stop, b.stop) - greatest(a.start, b.start) + 1 AS shared,
        a.start <= b.start AND b.stop <= a.stop AS a_has_b,
        b.start <= a.start AND a.stop <= b.stop AS b_has_a,
        CASE item
            WHEN 'distance' THEN abs(
                if(first.reverse, first.stop - a_anchor, first.start - 1 + a_anchor)
                - if(second.reverse, second.stop - b_anchor, second.start - 1 + b_anchor)
            )
            WHEN 'overlap' THEN shared
            WHEN 'Boffset' THEN greatest(if(b.reverse, b.stop - a.stop, a.start - b.start), 0)
            ELSE greatest(if(a.reverse, a.stop - b.stop, b.start - a.start), 0)
        END AS measured,
        CASE
            WHEN item = 'same' THEN if(a.reverse != b.reverse, 'their orientations are opposite', NULL)
            WHEN item = 'opposite' THEN if(a.reverse = b.reverse, 'their orientations are the same', NULL)
            WHEN item = 'no_overlap' THEN if(shared > 0, format('they overlap by {}', shared), NULL)
            WHEN item != 'distance' AND shared <= 0 THEN 'they do not overlap'
            WHEN item = 'proper' AND (a_has_b OR b_has_a) THEN 'one contains the other'
            WHEN item = 'contains' AND NOT a_has_b
                THEN format('contig {} does not contain contig {}', if(swapped, b_id, a_id), if(swapped, a_id, b_id))
            WHEN measured NOT BETWEEN minimum AND maximum
                THEN format('the {} is {}, not {} to {}', item, measured, minimum, maximum)
        END AS fault
    FROM pairs
),
placings AS (
    SELECT
        _object, assembly, line, strength, contig_id, a_id, b_id, relation,
        list_sort(list(DISTINCT fault) FILTER (fault IS NOT NULL)) AS faults
    FROM judged
    GROUP BY _object, assembly, line, strength, contig_id, a_id, b_id, relation, parts
)
-- A contig that is in a layout twice need only fit in one of its places.
SELECT
    line,
    if(strength = 'must', 'error', 'warning') AS severity,
    format(
        'contigs {} and {} break {} in the layout of contig {}: {}',
        a_id, b_id, relation, contig_id, min(array_to_string(faults, '; '))
    ) AS message
FROM placings
GROUP BY _object, assembly, line, strength, contig_id, a_id, b_id, relation
HAVING count(faults) = count(*)
