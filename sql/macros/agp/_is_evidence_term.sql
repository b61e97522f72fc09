-- Whether a term names a kind of linkage evidence.
CREATE MACRO _is_evidence_term(term) AS term IN (
    'proximity_ligation', 'paired-ends', 'map', 'align_genus', 'align_xgenus', 'align_trnscpt', 'within_clone',
    'clone_contig', 'strobe', 'pcr'
)
