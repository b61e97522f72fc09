-- Severity: warning
-- Checks: A path's list of overlaps has no * among its entries, and no comma at its end.
-- Why: The specification allows * only for the whole list, and strict parsers refuse the line.
-- Fix: Write a CIGAR for every pair of steps, or a single *: `gfarrow edit` with `UPDATE paths SET overlaps = NULL
--   WHERE line = N`.
-- Needs: _overlap_lists
WITH suspect_entries AS (
    FROM _distinct_entries WHERE entry = '*'
),
suspect_lists AS (
    FROM _overlap_lists WHERE last_character = ','
),
stars AS (
    SELECT path_id, min(place) AS place, count(*) AS in_path
    FROM _listed_overlaps SEMI JOIN suspect_entries USING (entry)
    GROUP BY path_id
)
SELECT
    line,
    if(
        place IS NULL,
        format('the overlaps of path {} end in a comma', _quoted(name)),
        format('overlap {} of path {} is *', place, _quoted(name)) || _in_all(in_path, 'overlaps')
    ) AS message
FROM _overlap_lists LEFT JOIN stars USING (path_id) ANTI JOIN _found_invalid_overlap USING (line)
WHERE entries = n_steps - 1 AND (place IS NOT NULL OR path_id IN (SELECT path_id FROM suspect_lists))
