-- Whether the ninth column of an AGP 1.1 gap that joins its neighbours can stay as its evidence in AGP 2.1.
CREATE MACRO _is_evidence(terms) AS terms = ['unspecified'] OR list_has_all(
    [
        'paired-ends', 'align_genus', 'align_xgenus', 'align_trnscpt', 'within_clone', 'clone_contig', 'map', 'strobe',
        'pcr', 'proximity_ligation'
    ],
    terms
)
