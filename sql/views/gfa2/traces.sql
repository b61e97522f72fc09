-- The edges and fragments whose alignment is a trace, with the spacing from their own TS tag or else the header's.
SELECT line, record_type, try_cast(string_split(alignment, ',') AS BIGINT[]) AS trace, spacing
FROM _alignments
WHERE _is_trace(alignment)
