-- The rows that could not be written again from their columns.
SELECT line, message FROM _faults WHERE rule IN ('missing-value', 'invalid-number', 'type-mismatch')
