-- Severity: error
-- Checks: Every segment that a link, containment, jump, path or walk names has an S line, anywhere in the file.
-- Why: Tools crash on such a line, drop it, or invent an empty segment. A missing segment is reported at its first
-- step only, but every path that lacks one has a finding.
-- Fix: Restore the S line, correct the name, or delete what refers to it.
-- Needs: _dangling_ends | _step_faults
SELECT
    line,
    CASE
        WHEN from_name <> to_name THEN concat(
            'the ', record, ' names segments ', _quoted(from_name), ' and ', _quoted(to_name), ', which have no S lines'
        )
        ELSE concat('the ', record, ' names segment ', _quoted(coalesce(from_name, to_name)), ', which has no S line')
    END AS message
FROM _dangling_ends
UNION ALL
SELECT
    line,
    format('step {} of path {} names segment {}, which has no S line', step, _quoted(path), _quoted(to_name))
    || if(regexp_matches(to_name, '[,;]'), '; or a step there lacks its + or -', '')
    || _in_all(in_path, 'steps')
FROM _step_faults
WHERE fault = 'undefined'
