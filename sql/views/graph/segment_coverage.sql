-- The read coverage of each segment, from whichever tag the assembler wrote; `tag` says which. The first of DP, dp, rd,
-- ll and km is taken as it is. Failing those, KC is divided by the segment's k-mers, and RC or FC by its length, which
-- gives reads a base and not depth.
WITH stated_k AS (
    SELECT max(try_cast(regexp_extract(tags, '(?:^|\t)(?:KL|ks):[iZ]:([0-9]+)(?:\t|$)', 1) AS BIGINT)) AS k FROM headers
),
overlap_sizes AS (
    SELECT cigar_from_length(overlap) AS size FROM (SELECT DISTINCT overlap FROM links)
),
-- A segment has this many fewer k-mers than bases: k - 1.
shared AS (
    SELECT coalesce(
        (SELECT k - 1 FROM stated_k WHERE k > 0),
        (SELECT min(size) FROM overlap_sizes HAVING min(size) = max(size)),
        0
    ) AS bases
),
chosen AS (
    SELECT
        segment_id,
        length,
        chr(9) || tags AS fields,
        -- oatk, which writes SC too, has length times coverage in KC.
        length - if(contains(fields, chr(9) || 'SC:f:'), 0, shared.bases) AS kmers,
        CASE
            WHEN regexp_matches(fields, '\tDP:.:[-+.0-9]') THEN 'DP'
            WHEN regexp_matches(fields, '\tdp:.:[-+.0-9]') THEN 'dp'
            WHEN regexp_matches(fields, '\trd:.:[-+.0-9]') THEN 'rd'
            WHEN regexp_matches(fields, '\tll:.:[-+.0-9]') THEN 'll'
            WHEN regexp_matches(fields, '\tkm:.:[-+.0-9]') THEN 'km'
            WHEN coalesce(length, 0) <= 0 THEN NULL
            WHEN kmers > 0 AND regexp_matches(fields, '\tKC:.:[-+.0-9]') THEN 'KC'
            WHEN regexp_matches(fields, '\tRC:.:[-+.0-9]') THEN 'RC'
            WHEN regexp_matches(fields, '\tFC:.:[-+.0-9]') THEN 'FC'
        END AS tag
    FROM _defined_segments, shared
),
-- Not _tag_float, whose pattern would be compiled for every row when the tag's name is not a constant.
valued AS (
    SELECT
        segment_id,
        _real_number(split_part(substr(fields, strpos(fields, chr(9) || tag || ':') + 6), chr(9), 1))
            / CASE WHEN tag = 'KC' THEN kmers WHEN tag IN ('RC', 'FC') THEN length ELSE 1 END AS value,
        tag
    FROM chosen
)
SELECT segment_id, if(isfinite(value), value, NULL) AS coverage, tag FROM valued
