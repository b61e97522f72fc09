-- Whether an alignment is a trace. A CIGAR ends in a letter, which spares it the pattern.
CREATE MACRO _is_trace(alignment) AS
if(suffix(alignment, 'M'), false, regexp_full_match(alignment, '[0-9]+(?:,[0-9]+)*'))
