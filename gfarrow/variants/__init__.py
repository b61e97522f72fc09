"""A graph's variants as VCF."""
