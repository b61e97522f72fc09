-- Severity: warning
-- Checks: A link that is written in both directions has the same overlap in each, once one CIGAR is reversed and its
-- I and D are swapped, and its N and S.
-- Why: A path's sequence depends on which line a tool uses.
-- Fix: Make them agree, or delete one; the other implies it.
-- Needs: _link_copies
WITH suspects AS (
    SELECT line, complement_line, complement_overlap, cigar_complement(complement_overlap) AS implied
    FROM _link_copies
    -- Where a direction is itself repeated, there is no saying which line is the complement of which.
    WHERE complement_line < line AND copies = 1 AND complement_copies = 1 AND overlap <> implied
)
SELECT
    line,
    concat(
        'the link from ', _oriented(from_name, from_reverse), ' to ', _oriented(to_name, to_reverse),
        ' has the overlap ', _quoted(overlap), ', but its complement on line ', complement_line,
        ' implies ', _quoted(implied)
    ) AS message
FROM suspects JOIN links USING (line)
WHERE _is_cigar(complement_overlap) AND _cigar_key(overlap) <> _cigar_key(implied)
