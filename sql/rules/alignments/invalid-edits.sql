-- Severity: error
-- Checks: A cg tag is a CIGAR, and a cs or ds tag is a difference string.
-- Why: The bases cannot be paired up.
-- Fix: Write cg like 10=1X5=, and cs like :10*ag:5; or remove the tag.
-- Needs: _edit_sums
SELECT line, format('{} is not {}', tag, if(tag = 'cg', 'a CIGAR', 'a difference string')) AS message
FROM _edit_sums
WHERE path_bases IS NULL
