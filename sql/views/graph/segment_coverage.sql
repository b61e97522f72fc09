-- The read coverage of each segment, from whichever tag the assembler wrote. The first of DP, dp, rd and ll is taken
-- as it is; failing those, the first of the counts KC, RC and FC is divided by the length. `tag` says which was used.
WITH chosen AS (
    SELECT
        segment_id,
        length,
        tags,
        CASE
            WHEN tags IS NULL THEN NULL
            WHEN _has_number(tags, 'DP') THEN 'DP'
            WHEN _has_number(tags, 'dp') THEN 'dp'
            WHEN _has_number(tags, 'rd') THEN 'rd'
            WHEN _has_number(tags, 'll') THEN 'll'
            WHEN coalesce(length, 0) <= 0 THEN NULL
            WHEN _has_number(tags, 'KC') THEN 'KC'
            WHEN _has_number(tags, 'RC') THEN 'RC'
            WHEN _has_number(tags, 'FC') THEN 'FC'
        END AS tag
    FROM _defined_segments
)
SELECT
    segment_id,
    -- A branch for each, since a pattern that is not constant would be compiled for every row.
    CASE tag
        WHEN 'DP' THEN _tag_float(tags, 'DP')
        WHEN 'dp' THEN _tag_float(tags, 'dp')
        WHEN 'rd' THEN _tag_float(tags, 'rd')
        WHEN 'll' THEN _tag_float(tags, 'll')
        WHEN 'KC' THEN _tag_float(tags, 'KC') / length
        WHEN 'RC' THEN _tag_float(tags, 'RC') / length
        WHEN 'FC' THEN _tag_float(tags, 'FC') / length
    END AS coverage,
    tag
FROM chosen
