-- A component row for each step, less its overlap with the step before, and a gap row for each jump.
-- An `ag` tag, as the conversion from AGP writes it, restores the types and the spans.
WITH sources AS (
    SELECT
        segment_id,
        name,
        length,
        regexp_extract(tags, '(?:^|\t)ag:Z:([^NU\s]\S*) (\S+) ([1-9]\d{0,14})(?:\t|$)', ['type', 'id', 'beg']) AS tag
    FROM _defined_segments
),
gaps AS (
    SELECT
        low_end,
        high_end,
        distance,
        regexp_extract(tags, '(?:^|\t)ag:Z:([NU]) (\S+) (\S+) (\S+)', ['type', 'kind', 'linkage', 'evidence']) AS tag
    FROM _jump_ends
    QUALIFY line = min(line) OVER (PARTITION BY low_end, high_end)
),
parts AS (
    SELECT
        path_id,
        2 * step + 1 AS place,
        path_start + greatest(-shift, 0) + 1 AS object_beg,
        path_end AS object_end,
        coalesce(nullif(tag.type, ''), 'W') AS component_type,
        coalesce(nullif(tag.id, ''), name) AS component_id,
        coalesce(try_cast(tag.beg AS BIGINT), 1) + if(reverse, 0, greatest(-shift, 0)) AS component_beg,
        component_beg + object_end - object_beg AS component_end,
        if(reverse, '-', '+') AS orientation
    FROM _agp_steps JOIN sources USING (segment_id)
    WHERE object_beg <= object_end
    UNION ALL BY NAME
    SELECT
        path_id,
        2 * step AS place,
        path_start - shift + 1 AS object_beg,
        path_start AS object_end,
        coalesce(nullif(tag.type, ''), if(shift = 100 AND coalesce(distance, -1) < 0, 'U', 'N')) AS component_type,
        shift AS gap_length,
        coalesce(nullif(tag.kind, ''), 'scaffold') AS gap_type,
        coalesce(nullif(tag.linkage, ''), 'yes') AS linkage,
        [coalesce(nullif(tag.evidence, ''), 'unspecified')] AS linkage_evidence
    FROM _agp_steps LEFT JOIN gaps USING (low_end, high_end)
    WHERE shift > 0
)
SELECT parts.*, name AS object, row_number() OVER (PARTITION BY path_id ORDER BY place) AS part_number
FROM parts JOIN paths USING (path_id)
ORDER BY path_id, place
