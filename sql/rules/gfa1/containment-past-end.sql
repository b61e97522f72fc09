-- Severity: error
-- Checks: A contained segment ends within its container.
-- Why: Otherwise it is not contained; the position is wrong, or the two segments are the wrong way round.
-- Fix: Correct the position, which counts from 0 along the container's forward strand, or write a link.
-- Needs: containments
WITH suspects AS (
    SELECT lengths.*, pos
    FROM _overlap_lengths AS lengths JOIN containments USING (line)
    WHERE containment
        AND (is_cigar OR lengths.overlap IS NULL)
        AND coalesce(pos, 0)::HUGEINT + coalesce(from_bases, to_length) > from_length
)
SELECT
    line,
    format(
        'segment {}{} runs past the end of its container {}, of length {}',
        _quoted(to_name), coalesce(' at position ' || pos, ''), _quoted(from_name), from_length
    ) AS message
FROM suspects ANTI JOIN _found_overlap_too_long USING (line)
WHERE from_id NOT IN (FROM _doubtful_segments) AND (is_cigar OR to_id NOT IN (FROM _doubtful_segments))
