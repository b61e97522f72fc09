-- Severity: error
-- Checks: A segment's LN tag is the length of its sequence, is not negative, and has at most 18 digits.
-- Why: Tools differ in which they believe, and the sequence may have been cut short. gfarrow takes the sequence's.
-- Fix: If the sequence is whole, correct the tag: `gfarrow edit` with `UPDATE segments SET tag_LN = length WHERE line =
--   N`.
-- Needs: _length_tags
WITH suspects AS (
    SELECT line, declared FROM _length_tags WHERE declared IS DISTINCT FROM length
),
lengths AS (
    -- The tag may be written like 1.5e+06. If it is no whole number at all, another rule says so.
    SELECT line, name, length, coalesce(declared, _tag_integer(tags, 'LN')) AS stated
    FROM suspects JOIN segments USING (line) ANTI JOIN _doubtful_sequences USING (line)
)
SELECT
    line,
    format('segment {} has LN:i:{}, ', _quoted(name), stated) || CASE
        WHEN stated < 0 THEN 'which is negative'
        WHEN length IS NULL THEN 'which is too large to be a length'
        ELSE 'but its length is ' || length
    END AS message
FROM lengths
WHERE stated IS NOT NULL AND stated IS DISTINCT FROM length
