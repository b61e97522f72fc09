-- The gaps, as GFA1's J lines.
SELECT * EXCLUDE (name, variance) FROM gaps
