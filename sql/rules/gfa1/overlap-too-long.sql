-- Severity: error
-- Checks: An overlap covers no more bases of a segment than the segment has.
-- Why: No sequence can be built across it, and tools that try read past the segment's end.
-- Fix: Correct the CIGAR. M, D and N count on the first segment, and M, I and S on the second.
-- Needs: _overlap_lengths | _overlap_lists
WITH suspect_links AS (
    -- No length has more than 18 digits. A container's side has a rule of its own.
    SELECT
        *,
        to_bases > coalesce(to_length, 999_999_999_999_999_999) AS past_to,
        from_bases > coalesce(from_length, 999_999_999_999_999_999) AND NOT containment AS past_from
    FROM _overlap_lengths
    WHERE past_from OR past_to
),
suspect_entries AS (
    SELECT
        *,
        to_bases > coalesce(to_length, 999_999_999_999_999_999) AS past_to,
        from_bases > coalesce(from_length, 999_999_999_999_999_999) AS past_from
    FROM _distinct_entries
    WHERE (past_from OR past_to) AND NOT jump
),
long_links AS (
    SELECT *, past_to AND to_id NOT IN (FROM _doubtful_segments) AS blames_to
    FROM suspect_links
    WHERE blames_to OR (past_from AND from_id NOT IN (FROM _doubtful_segments))
),
long_entries AS (
    -- An entry that a link states is the link's fault, and one that no link allows is a conflict.
    SELECT from_id, from_reverse, to_id, to_reverse, jump, listed.entry
    FROM suspect_entries AS listed JOIN _stated_overlaps AS stated USING (from_id, from_reverse, to_id, to_reverse, jump)
    WHERE (past_to AND to_id NOT IN (FROM _doubtful_segments))
        OR (past_from AND from_id NOT IN (FROM _doubtful_segments))
    GROUP BY ALL
    HAVING bool_or(stated.entry IS NULL) AND bool_or(_entry_key(stated.entry) = _entry_key(listed.entry)) IS NOT true
),
firsts AS (
    SELECT unnest(arg_min(listed, place)), count(*) AS in_path
    FROM _listed_overlaps AS listed SEMI JOIN long_entries USING (from_id, from_reverse, to_id, to_reverse, jump, entry)
    GROUP BY path_id
)
SELECT
    line,
    concat(
        'the overlap ', _quoted(overlap), ' is longer than segment ', _quoted(if(blames_to, to_name, from_name)),
        coalesce(', of length ' || if(blames_to, to_length, from_length), ' can be')
    ) AS message
FROM long_links
UNION ALL
SELECT
    lists.line,
    format(
        'overlap {} of path {} is {}, which is longer than segment {} or {}',
        place, _quoted(lists.name), _quoted(entry), _quoted(tail.name), _quoted(head.name)
    ) || _in_all(in_path, 'overlaps')
FROM firsts
JOIN (FROM _overlap_lists ANTI JOIN _found_invalid_overlap USING (line)) AS lists USING (path_id)
JOIN _defined_segments AS tail ON tail.segment_id = from_id
JOIN _defined_segments AS head ON head.segment_id = to_id
