-- Severity: warning
-- Checks: The two segments have the same bases in an overlap of matches alone, except for as many as its NM tag
-- declares. Case is ignored, and an ambiguous base agrees with those it stands for.
-- Why: A path's sequence depends on which segment a tool takes them from. Many differences mean a wrong orientation
-- or length; a few are usual between long reads.
-- Fix: Correct the link, or declare the differences with X operations or NM.
-- Needs: _overlap_differences
SELECT
    line,
    concat(
        _oriented(from_name, from_reverse), ' and ', _oriented(to_name, to_reverse),
        ' differ in ', different, ' of ', size, ' overlapping bases'
    ) AS message
FROM _overlap_differences
WHERE CASE WHEN contains(tags, 'NM:') THEN different > coalesce(_tag_integer(tags, 'NM'), 0) ELSE true END
