-- Severity: error
-- Checks: A contig's declared length is the number of bases in its sequence. Dashes do not count.
-- Why: Bases were lost or added, or the header is wrong, and every position in the contig is in doubt.
-- Fix: Correct the header or the sequence.
WITH suspects AS (
    FROM _contigs
    WHERE length != bases
)
SELECT
    line,
    CASE
        WHEN padded_length - length = width - bases AND width != bases THEN format(
            '{} declares {} bases and {} columns, but has {} and {}', label, length, padded_length, bases, width
        )
        ELSE format('{} declares {} bases, but has {}', label, length, bases)
    END AS message
FROM suspects JOIN (SELECT _object, sequence FROM _stored_contigs) USING (_object)
WHERE regexp_full_match(coalesce(sequence, ''), '[A-Za-z-]*')  -- other characters have a finding of their own
