-- Severity: error
-- Checks: A walk's end minus its start is the length that its segments spell.
-- Why: Every position that is projected through the walk would be wrong.
-- Fix: Correct the coordinates, which count from 0 and leave the end out, or write * for them.
-- Needs: _wrong_spans
SELECT
    line,
    if(
        seq_end < seq_start,
        format('walk {} ends before it starts', _quoted(name)),
        format('walk {} spans {} bases, but its segments spell {:.0f}', _quoted(name), seq_end - seq_start, spelled)
    ) AS message
FROM _wrong_spans
