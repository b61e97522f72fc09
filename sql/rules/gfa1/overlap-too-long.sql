-- Severity: error
-- Checks: An overlap covers no more bases of a segment than the segment has.
-- Why: No sequence can be spelled across it, and tools that try read past the segment's end.
-- Fix: Correct the CIGAR. M, D and N count on the first segment, and M, I and S on the second.
-- Needs: _odd_overlaps | _path_overlaps
SELECT
    line,
    concat('the overlap ', _quoted(overlap), ' is longer than segment ', _quoted(name), ', of length ', length::HUGEINT)
        AS message
FROM _odd_overlaps
WHERE fault = 'length'
UNION ALL
SELECT
    line,
    format(
        'overlap {} of path {} is {}, which is longer than segment {} or {}',
        place, _quoted(name), _quoted(entry), _quoted(from_name), _quoted(to_name)
    ) || _in_all(entries, 'overlaps')
FROM _path_overlaps
WHERE fault = 'length'
