-- Severity: error
-- Checks: A contig's padded length is its bases plus its dashes, written or in its consensus delta. Without a
--   sequence, the length and the padded length are equal.
-- Why: Layouts are measured in these columns.
-- Fix: Correct the header, or the dashes.
WITH suspects AS (
    FROM _contigs
    -- If both lengths are out by the same amount, contig-length says so.
    WHERE padded_length != width AND padded_length - length != width - bases AND delta_counted
)
SELECT
    line,
    CASE
        WHEN has_sequence THEN format(
            '{} declares a padded length of {}, but its {} bases and {} dashes make {}',
            label, padded_length, bases, width - bases, width
        )
        ELSE format(
            '{} has no sequence, so its length {} and padded length {} should be equal', label, length, padded_length
        )
    END AS message
FROM suspects JOIN (SELECT _object, sequence FROM _stored_contigs) USING (_object)
WHERE regexp_full_match(coalesce(sequence, ''), '[A-Za-z-]*')  -- other characters have a finding of their own
