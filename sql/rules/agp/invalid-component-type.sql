-- Severity: error
-- Checks: The type is A, D, F, G, O, P or W for a component, and N or U for a gap.
-- Why: The type says what columns 6 to 9 mean.
-- Fix: Use a capital letter; W suits most contigs.
-- NCBI: e04
SELECT line, format('the type ''{}'' is not one of A, D, F, G, O, P, W, N and U', _excerpt(component_type)) AS message
FROM _readable_rows
WHERE component_type NOT IN ('W', 'N', 'U', 'A', 'D', 'F', 'G', 'O', 'P')
