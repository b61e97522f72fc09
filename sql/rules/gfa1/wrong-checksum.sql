-- Severity: error
-- Checks: A segment's SH tag is the SHA-256 of its sequence.
-- Why: The sequence has changed since the tag was made.
-- Fix: Restore the sequence, or compute the tag again.
-- Needs: _tag_forms
WITH suspects AS (
    FROM _tag_forms WHERE record_type = 'S' AND name = 'SH' AND type = 'H'
)
SELECT
    line,
    'the SH tag of segment ' || _quoted(segments.name) || if(
        length(value) <> 64,
        format(' has {} digits, but a SHA-256 has 64', length(value)),
        format(' is not its sequence''s SHA-256, {}', upper(sha256(sequence)))
    ) AS message
FROM suspects JOIN _tag_lines USING (pattern) JOIN segments USING (line)
ANTI JOIN _doubtful_sequences USING (line)
WHERE regexp_full_match(value, '([0-9A-Fa-f]{2})+')
    AND (length(value) <> 64 OR lower(value) <> sha256(sequence))
    -- A sequence that was cut short has a finding already.
    AND (sequence IS NULL OR line NOT IN (SELECT line FROM _found_wrong_length))
