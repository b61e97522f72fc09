-- Whether a gap of this type may be an object's first or last row.
CREATE MACRO _may_end_object(gap_type) AS
gap_type IN ('centromere', 'telomere', 'short_arm', 'heterochromatin', 'contamination')
