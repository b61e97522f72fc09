-- The summed lengths of a CIGAR's operations in `operations`; NULL if it is not a CIGAR, or the sum passes 64 bits.
-- Most overlaps are a single M, which needs no list.
CREATE MACRO _cigar_sum(cigar, operations) AS CASE
    WHEN regexp_full_match(cigar, '[0-9]+M') THEN if(contains(operations, 'M'), try_cast(cigar[:-2] AS BIGINT), 0)
    WHEN _is_cigar(cigar) AND NOT regexp_matches(cigar, '[1-9][0-9]{19,}[' || operations || ']') THEN try_cast(
        coalesce(list_sum(regexp_extract_all(cigar, '([0-9]+)[' || operations || ']', 1)::UBIGINT[]), 0) AS BIGINT
    )
END
