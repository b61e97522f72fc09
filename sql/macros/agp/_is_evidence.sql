-- Whether a list of terms is evidence for a gap that joins its neighbours.
CREATE MACRO _is_evidence(terms) AS CASE
    WHEN len(terms) = 1 THEN terms[1] = 'unspecified' OR _is_evidence_term(terms[1])
    ELSE len(list_filter(terms, lambda term: NOT _is_evidence_term(term))) = 0
END
