-- Severity: error
-- Checks: An overlap is * or a CIGAR. A path's overlaps are CIGARs, distances like 10J and full stops, between commas.
-- Why: The number of shared bases is unknown, so no sequence can be built across it.
-- Fix: Write a CIGAR such as 30M, 0M for none, or *.
-- Needs: _overlap_lengths | _overlap_lists
WITH suspect_links AS (
    FROM _overlap_lengths WHERE NOT is_cigar AND overlap IS NOT NULL
),
suspect_entries AS (
    FROM _distinct_entries
    WHERE NOT is_cigar
        AND entry NOT IN ('*', '.')
        AND try_cast(regexp_extract(entry, '^([-+]?[0-9]+)J$', 1) AS BIGINT) IS NULL
),
firsts AS (
    SELECT path_id, min(place) AS place, arg_min(entry, place) AS entry, count(*) AS in_path
    FROM _listed_overlaps SEMI JOIN suspect_entries USING (entry)
    GROUP BY path_id
)
SELECT
    line,
    concat(
        'the overlap of ', _quoted(from_name), ' and ', _quoted(to_name), ' is ''', _quoted(overlap), ''', not a CIGAR'
    ) AS message
FROM suspect_links
UNION ALL
SELECT
    line,
    format('overlap {} of path {} is ''{}'', not a CIGAR or a distance', place, _quoted(name), _quoted(entry))
    || _in_all(in_path, 'overlaps')
FROM firsts JOIN _overlap_lists USING (path_id)
