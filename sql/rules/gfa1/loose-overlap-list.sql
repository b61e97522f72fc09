-- Severity: warning
-- Checks: A path's list of overlaps has no * among its entries, and no comma at its end.
-- Why: The specification allows * only for the whole list, and strict parsers refuse the line.
-- Fix: Write a single *, or a CIGAR for every pair of steps.
-- Needs: _path_overlaps
SELECT
    line,
    if(
        place IS NULL,
        format('the overlaps of path {} end in a comma', _quoted(name)),
        format('overlap {} of path {} is *', place, _quoted(name)) || _in_all(entries, 'overlaps')
    ) AS message
FROM _path_overlaps
WHERE fault = 'star'
