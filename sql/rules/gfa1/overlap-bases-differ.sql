-- Severity: warning
-- Checks: The two segments have the same bases in an overlap of matches alone, except for as many as its NM tag
-- declares. Case is ignored, and an ambiguous base agrees with those it stands for.
-- Why: A path's sequence depends on which segment a tool takes them from. Many differences mean a wrong orientation
-- or length; a few are usual between long reads.
-- Fix: Correct the link, or declare the differences with X operations or NM.
-- Needs: _compared_overlaps
WITH suspects AS (
    FROM _compared_overlaps WHERE different > 0
)
SELECT
    line,
    concat(
        _oriented(from_name, from_reverse), ' and ', _oriented(to_name, to_reverse),
        ' differ in ', different, ' of ', size, ' overlapping bases'
    ) AS message
FROM suspects
WHERE CASE WHEN contains(tags, 'NM:') THEN different > coalesce(_tag_integer(tags, 'NM'), 0) ELSE true END
    AND from_id NOT IN (FROM _doubtful_segments)
    AND to_id NOT IN (FROM _doubtful_segments)
