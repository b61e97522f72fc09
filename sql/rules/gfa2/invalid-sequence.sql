-- Severity: error
-- Checks: A sequence has no space in it.
-- Why: GFA2 allows every other printable character. A space is usually a tab that was lost.
-- Fix: Remove the space, or put a tab before what follows it.
-- Needs: _invalid_sequences
SELECT line, format('the sequence of {} has a space at position {}', _quoted(name), strpos(sequence, ' ')) AS message
FROM segments
WHERE contains(sequence, ' ')
