-- Has a row if the file has paths, and its groups are within the limits on nesting.
SELECT line FROM groups WHERE record_type = 'O' AND NOT EXISTS (FROM _group_faults WHERE excess IS NOT NULL)
