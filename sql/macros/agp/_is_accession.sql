-- Whether a name has the shape of an INSDC or RefSeq nucleotide accession with its version.
CREATE MACRO _is_accession(id) AS regexp_full_match(
    id, '([A-Z]\d{5}|[A-Z]{2}(\d{6}|\d{8})|[A-Z]{4}\d{8,10}|[A-Z]{6}\d{9,11}|[A-Z]{2}_[A-Z]{0,6}\d{6,11})\.[1-9]\d*'
)
