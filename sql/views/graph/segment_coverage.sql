-- The read coverage of each segment, from whichever tag the assembler wrote. The first of DP, dp, rd and ll is taken
-- as it is; failing those, the first of the counts KC, RC and FC is divided by the length. `tag` says which was used.
WITH chosen AS (
    SELECT
        segment_id,
        length,
        chr(9) || tags AS fields,
        CASE
            WHEN regexp_matches(fields, '\tDP:.:[-+.0-9]') THEN 'DP'
            WHEN regexp_matches(fields, '\tdp:.:[-+.0-9]') THEN 'dp'
            WHEN regexp_matches(fields, '\trd:.:[-+.0-9]') THEN 'rd'
            WHEN regexp_matches(fields, '\tll:.:[-+.0-9]') THEN 'll'
            WHEN coalesce(length, 0) <= 0 THEN NULL
            WHEN regexp_matches(fields, '\tKC:.:[-+.0-9]') THEN 'KC'
            WHEN regexp_matches(fields, '\tRC:.:[-+.0-9]') THEN 'RC'
            WHEN regexp_matches(fields, '\tFC:.:[-+.0-9]') THEN 'FC'
        END AS tag
    FROM _defined_segments
),
-- Not _tag_float, whose pattern would be compiled for every row when the tag's name is not a constant.
valued AS (
    SELECT
        segment_id,
        _real_number(split_part(substr(fields, strpos(fields, chr(9) || tag || ':') + 6), chr(9), 1))
            / if(suffix(tag, 'C'), length, 1) AS value,
        tag
    FROM chosen
)
SELECT segment_id, if(isfinite(value), value, NULL) AS coverage, tag FROM valued
