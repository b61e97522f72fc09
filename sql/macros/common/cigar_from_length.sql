-- The bases that a CIGAR covers on its first sequence, the reference: a link's `from` segment.
CREATE MACRO cigar_from_length(cigar) AS _cigar_sum(cigar, 'MDN=X')
