-- Whether text is a CIGAR.
CREATE MACRO _is_cigar(text) AS regexp_full_match(text, '(?:[0-9]+[MIDNSHPX=])+')
