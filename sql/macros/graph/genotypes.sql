-- Each other haplotype's allele of each of `variants(reference)`: 0 for `ref`, else its place in `alt`, from 1.
-- It is NULL where the haplotype does not cross the site, or does so with different alleles.
CREATE MACRO genotypes(reference) AS TABLE
FROM query_table(_genotypes(reference::VARCHAR))
