-- Severity: warning
-- Checks: A gap lists each kind of evidence once.
-- Why: The repeat may be a slip for another term.
-- Fix: Delete the repeat.
-- NCBI: w63
-- Submission: error
-- Needs: _odd_gaps
SELECT line, format('''{}'' repeats a term', _excerpt(array_to_string(linkage_evidence, ';'))) AS message
FROM _odd_gaps
WHERE major = '2' AND NOT breaks AND list_unique(linkage_evidence) < len(linkage_evidence)
