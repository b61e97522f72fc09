-- Severity: error
-- Checks: An overlap is * or a CIGAR. A path's overlaps are CIGARs, distances like 10J and full stops, between commas.
-- Why: The number of shared bases is unknown, so no sequence can be spelled across it.
-- Fix: Write a CIGAR such as 30M, 0M for none, or *.
-- Needs: _odd_overlaps | _path_overlaps
SELECT
    line,
    concat(
        'the overlap of ', _quoted(from_name), ' and ', _quoted(to_name), ' is ''', _quoted(overlap), ''', not a CIGAR'
    ) AS message
FROM _odd_overlaps
WHERE fault = 'syntax'
UNION ALL
SELECT
    line,
    format('overlap {} of path {} is ''{}'', not a CIGAR or a distance', place, _quoted(name), _quoted(entry))
    || _in_all(entries, 'overlaps')
FROM _path_overlaps
WHERE fault = 'syntax'
