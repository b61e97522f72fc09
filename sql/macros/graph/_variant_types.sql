-- The ALT alleles of `variants(reference)` by type and size: the length if it is REF's too, else the difference.
CREATE MACRO _variant_types(reference) AS TABLE
SELECT
    CASE
        WHEN alt_length > ref_length THEN 'insertion'
        WHEN alt_length < ref_length THEN 'deletion'
        WHEN alt_length = 1 THEN 'SNP'
        ELSE 'MNP'
    END AS type,
    if(alt_length = ref_length, alt_length, abs(alt_length - ref_length)) AS size,
    count(*) AS alleles
FROM query_table(_allele_lengths(reference))
GROUP BY ALL
ORDER BY ALL
