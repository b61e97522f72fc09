-- Severity: error
-- Checks: A segment's SH tag is the SHA-256 of its sequence.
-- Why: The sequence has changed since the tag was made.
-- Fix: Restore the sequence, or compute the tag again.
-- Needs: _odd_tags
SELECT
    line,
    'the SH tag of segment ' || _quoted(segments.name) || if(
        length(value) <> 64,
        format(' has {} digits, but a SHA-256 has 64', length(value)),
        format(' is not its sequence''s SHA-256, {}', upper(sha256(sequence)))
    ) AS message
FROM segments
JOIN (FROM _tag_fields WHERE name = 'SH' AND type = 'H' AND fit <> 'wrong' AND value <> '') USING (line)
ANTI JOIN _invalid_sequences USING (line)
ANTI JOIN _wrong_lengths USING (line)
WHERE length(value) <> 64 OR lower(value) <> sha256(sequence)
