-- Severity: error
-- Checks: A sequence has no space in it.
-- Why: GFA2 allows every other printable character. A space is usually a tab that was lost.
-- Fix: Remove the space, or put a tab before what follows it.
-- Needs: segments
WITH suspects AS (
    FROM _sequence_alphabet WHERE chr(byte) = ' '
)
SELECT line, format('the sequence of {} has a space at position {}', _quoted(name), place) AS message
FROM _sequence_bytes SEMI JOIN suspects USING (byte) JOIN segments USING (line)
