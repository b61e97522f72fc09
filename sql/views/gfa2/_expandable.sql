-- Has a row if the file has paths, and its groups are within the limits on nesting.
SELECT line FROM groups JOIN _group_nesting USING (group_id) WHERE record_type = 'O' AND within_limits
