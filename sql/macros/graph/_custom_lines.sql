-- Comments and custom records, without the lines that could not be read. `own` has the format's record types.
CREATE MACRO _custom_lines(own) AS TABLE
SELECT line, record_type, text
FROM other_lines ANTI JOIN (FROM _faults WHERE rule = 'compressed-walks') USING (line)
WHERE regexp_full_match(record_type, '[#A-Za-z]') AND NOT contains(own, record_type)
