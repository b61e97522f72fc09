-- The bases that a CIGAR covers on its second sequence, the query: a link's `to` segment.
CREATE MACRO cigar_to_length(cigar) AS _cigar_sum(cigar, 'MIS=X')
