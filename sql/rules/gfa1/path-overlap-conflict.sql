-- Severity: error
-- Checks: Each overlap that a path lists is that of a link between the two steps, and each distance that of a jump.
-- A link or jump with * agrees with any.
-- Why: The path spells one sequence by its own list, and another by the graph.
-- Fix: Correct the list or the link, or write * for the path's overlaps.
-- Needs: _path_overlaps
SELECT
    line,
    format(
        'overlap {} of path {} is {}, which disagrees with the {} from {} to {}',
        place, _quoted(name), _quoted(entry), if(jump, 'jump', 'link'),
        _oriented(from_name, from_reverse), _oriented(to_name, to_reverse)
    ) || _in_all(entries, 'overlaps') AS message
FROM _path_overlaps
WHERE fault = 'conflict'
