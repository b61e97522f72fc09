-- Severity: warning
-- Checks: In rGFA, a segment has all of SN, SO and SR or none; SO and SR are not negative; and the segments of one
-- stable sequence have one rank.
-- Why: Tools that work in stable coordinates cannot place the segment, or cannot tell whether it is the reference.
-- Fix: Add or correct the tag.
-- Needs: _stable_tags
WITH firsts AS (
    SELECT stable_name, min(line) AS first_line, arg_min(rank, line) AS first_rank
    FROM _stable_tags
    WHERE rank >= 0
    GROUP BY stable_name
)
SELECT
    line,
    'segment ' || _quoted(name) || CASE
        WHEN n_tags < 3 THEN ' has only some of the tags SN, SO and SR'
        WHEN start < 0 OR rank < 0 THEN ' has a negative ' || if(start < 0, 'SO', 'SR')
        ELSE format(
            ' gives {} the rank {}, but line {} gives it {}', _quoted(stable_name), rank, first_line, first_rank
        )
    END AS message
FROM _stable_tags LEFT JOIN firsts USING (stable_name)
WHERE n_tags < 3 OR start < 0 OR rank < 0 OR rank <> first_rank
