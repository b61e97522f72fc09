-- Each layout member against its consensus, in the form that `_cigars` takes, and the bases that it covers there.
-- Cache: yes
WITH own AS (
    SELECT contig_id, bases, has_sequence, list_concat(dashes, delta) AS dashes
    FROM _contigs LEFT JOIN _dashes USING (_object)
),
pads AS (
    -- Each assembly's dashes are numbered from 1, after an imaginary one that every column follows.
    SELECT contig_id, unnest(cols) AS col, unnest(range(len(cols))) AS n
    FROM (
        SELECT contig_id, [0] || _dash_columns([i - 1 FOR i IN dashes]) AS cols
        FROM own SEMI JOIN layouts USING (contig_id)
    )
),
members AS (
    SELECT l.*, row_number() OVER (ORDER BY _object, _part) AS key, before.n AS pads_before, through.n AS pads_through
    FROM _stored_layouts AS l
    ASOF JOIN pads AS before ON before.contig_id = l.contig_id AND before.col < start
    ASOF JOIN pads AS through ON through.contig_id = l.contig_id AND through.col <= stop
),
covered AS (
    SELECT key, list(col - start + 1) AS a_dashes
    FROM (SELECT key, contig_id, start, unnest(range(pads_before + 1, pads_through + 1)) AS n FROM members)
    JOIN pads USING (contig_id, n)
    GROUP BY key
)
SELECT
    key, members.contig_id, member_id, reverse,
    start - 1 - pads_before AS bases_before, stop - pads_through AS bases_through,
    stop - start + 1 AS width,
    a_dashes,
    _dash_columns(_bases_before(list_concat(dashes, delta), 1, bases, reverse)) AS b_dashes,
    has_sequence, delta IS NOT NULL AS has_delta
FROM members JOIN own ON own.contig_id = member_id LEFT JOIN covered USING (key)
