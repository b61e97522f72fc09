-- Severity: error
-- Checks: A segment's LN tag is the length of its sequence, and is not negative.
-- Why: Tools differ in which they believe, and the sequence may have been cut short. gfarrow takes the sequence's.
-- Fix: Correct or delete the tag.
-- Needs: _wrong_lengths
SELECT
    line,
    concat(
        'segment ', _quoted(name), ' has LN:i:', declared,
        if(declared < 0, ', which is negative', ', but its length is ' || length)
    ) AS message
FROM _wrong_lengths ANTI JOIN _invalid_sequences USING (line)
