-- Severity: error
-- Checks: A sequence has only letters and dashes.
-- Why: Anything else is counted as a base, which shifts every position after it.
-- Fix: Write pads as dashes, and remove numbers and other marks.
SELECT
    line,
    format(
        'the sequence of {} has "{}", which is neither a letter nor a dash',
        _label('contig', contig_id, name), regexp_extract(sequence, '[^A-Za-z-]')
    ) AS message
FROM contigs
WHERE NOT regexp_full_match(sequence, '[A-Za-z-]*')
