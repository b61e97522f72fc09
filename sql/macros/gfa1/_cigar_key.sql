-- Equal for CIGARs that agree: one of matches alone is known by its length. NULL for what is no CIGAR.
CREATE MACRO _cigar_key(cigar) AS CASE
    WHEN regexp_full_match(cigar, '(?:[0-9]+[M=])+') THEN cigar_from_length(cigar) || 'M'
    WHEN _is_cigar(cigar) THEN regexp_replace(cigar, '0*([0-9]+)', '\1', 'g')
END
