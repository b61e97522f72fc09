-- Severity: error
-- Checks: The linkage is yes or no.
-- Why: It says whether the gap breaks a scaffold.
-- Fix: Write yes or no, in lower case.
-- NCBI: e04
-- Needs: _refused
SELECT line, format('the linkage is ''{}'', not yes or no', _excerpt(linkage)) AS message
FROM _refused
WHERE word_fault = 'invalid-linkage'
