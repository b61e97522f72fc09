-- Severity: warning
-- Checks: The range on the read leaves out the bases that cg clips with S.
-- Why: gfainject gives the whole read as its range, so that more of it seems to be aligned than is.
-- Fix: Move columns 3 and 4 past the clips.
-- Needs: _edit_sums
SELECT
    line,
    format('the range on the read has {} bases, of which cg clips {}', query_span, clipped) AS message
FROM _edit_sums
WHERE clipped > 0 AND query_span = query_bases + clipped
