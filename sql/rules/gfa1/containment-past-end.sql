-- Severity: error
-- Checks: A contained segment ends within its container.
-- Why: Otherwise it is not contained; the position is wrong, or the two segments are the wrong way round.
-- Fix: Correct the position, which counts from 0 along the container's forward strand, or write a link.
-- Needs: _odd_overlaps
SELECT
    line,
    format(
        'segment {}{} runs past the end of its container {}, of length {}',
        _quoted(to_name), coalesce(' at position ' || pos, ''), _quoted(name), length::HUGEINT
    ) AS message
FROM _odd_overlaps
WHERE fault = 'position'
