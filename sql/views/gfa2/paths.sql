-- The O lines, with the columns of GFA1's paths. The tags gn and go stand in for a name and for overlaps.
WITH named AS (
    SELECT * REPLACE (coalesce(name, _tag_value(tags, 'gn:Z')) AS name) FROM groups JOIN _group_paths USING (group_id)
),
parsed AS (
    SELECT
        *,
        regexp_extract(
            name,
            '^([^#]+)#([0-9]{1,18})#(.+?)(?::([0-9]{1,18})-([0-9]{1,18}))?$',
            ['sample', 'haplotype', 'contig', 'seq_start', 'seq_end']
        ) AS pansn
    FROM named
)
SELECT
    line,
    path_id,
    record_type,
    name,
    nullif(pansn.sample, '') AS sample,
    nullif(pansn.haplotype, '')::BIGINT AS haplotype,
    nullif(pansn.contig, '') AS contig,
    nullif(pansn.seq_start, '')::BIGINT AS seq_start,
    nullif(pansn.seq_end, '')::BIGINT AS seq_end,
    n_steps,
    _tag_value(tags, 'go:Z') AS overlaps,
    COLUMNS('^tag')
FROM parsed
ORDER BY path_id
