-- Severity: error
-- Checks: A sequence has only letters, and the marks * - and . of proteins and alignments.
-- Why: Anything else is not sequence. A > in mid-line comes from joining files that lack a final newline.
-- Fix: Remove the characters.
WITH searched AS (SELECT line, name, regexp_extract(sequence, '[^A-Za-z*.-].{0,9}') AS place FROM sequences)
SELECT line, format('the sequence of {} has ''{}''', name, place) AS message
FROM searched
WHERE place != ''
