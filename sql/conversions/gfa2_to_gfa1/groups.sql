-- The groups that are no paths.
SELECT true AS "sets (U lines)" FROM groups WHERE record_type = 'U'
