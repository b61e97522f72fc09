-- Where paths differ from a reference, which is a sample or a path: the records of the VCF that `convert` writes.
-- `pos` counts from 1. `ac` counts the haplotypes with each of `alt`, and `an` those with any allele.
CREATE MACRO variants(reference) AS TABLE
FROM query_table(_variants(reference::VARCHAR))
