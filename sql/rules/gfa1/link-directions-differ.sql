-- Severity: warning
-- Checks: A link that is written in both directions has the same overlap in each, once one CIGAR is reversed and its
-- I and D are swapped.
-- Why: A path's sequence depends on which line a tool uses.
-- Fix: Make them agree, or delete one; the other implies it.
-- Needs: _repeated_links
SELECT
    line,
    concat(
        'the link from ', _oriented(from_name, from_reverse), ' to ', _oriented(to_name, to_reverse),
        ' has the overlap ', _quoted(overlap), ', but its complement on line ', first_line,
        ' implies ', _quoted(cigar_complement(first_overlap))
    ) AS message
FROM _repeated_links
WHERE complement
