-- The ALT alleles of each type and size.
-- Needs: steps
SELECT type, size, alleles FROM _variant_types($reference)
