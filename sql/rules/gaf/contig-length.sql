-- Severity: error
-- Checks: A contig's declared length is the number of bases in its sequence. Dashes do not count.
-- Why: Bases were lost or added, or the header is wrong, and every position in the contig is in doubt.
-- Fix: Correct the header or the sequence.
SELECT
    line,
    CASE
        WHEN padded_length - length = width - bases AND width != bases THEN format(
            '{} declares {} bases and {} columns, but has {} and {}', label, length, padded_length, bases, width
        )
        ELSE format('{} declares {} bases, but has {}', label, length, bases)
    END AS message
FROM _contigs
WHERE length != bases AND stranger IS NULL
