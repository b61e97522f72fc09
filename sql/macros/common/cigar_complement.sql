-- The CIGAR of a link's complement: the operations in reverse order, with I and D swapped, and N and S, so that it
-- covers the same bases of each segment.
CREATE MACRO cigar_complement(cigar) AS CASE
    WHEN regexp_full_match(cigar, '[0-9]+M') THEN cigar
    ELSE translate(array_to_string(list_reverse(regexp_extract_all(cigar, '[0-9]+[^0-9]')), ''), 'IDNS', 'DISN')
END
