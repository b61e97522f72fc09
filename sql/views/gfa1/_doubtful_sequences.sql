-- For rules: the S lines whose sequence another rule has put in doubt. Tables show invalid UTF-8 as \xNN.
SELECT line FROM _found_invalid_sequence
UNION ALL
SELECT line
FROM (FROM _faults WHERE rule IN ('control-character', 'invalid-utf8')) JOIN segments USING (line)
WHERE regexp_matches(sequence, if(rule = 'invalid-utf8', '\\x', '[[:cntrl:]]'))
