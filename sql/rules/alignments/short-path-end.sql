-- Severity: warning
-- Checks: Where cs agrees with the range on the read, the range on the path is not up to 10 bases shorter than cs says.
-- Why: Old versions of vg end every path one base short, and newer ones a few paths by a few bases. Coverage lacks
-- those bases.
-- Fix: Add the difference to column 9.
-- Needs: _edit_sums
SELECT
    line,
    format('cs covers {} bases of the path, but the range has {}; vg is known to end it short', path_bases, path_span)
        AS message
FROM _edit_sums
WHERE tag = 'cs' AND query_span = query_bases AND path_span BETWEEN greatest(path_bases - 10, 0) AND path_bases - 1
