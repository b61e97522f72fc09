"""What `--to` accepts. The command line reads this as it starts, so it imports nothing heavy."""

from gfarrow.formats import NAMES

WRITE_ONLY = {"vcf": "VCF", "chain": "a chain file"}
"""The formats that conversions write and nothing reads, with their titles."""
TARGETS = (*NAMES, *WRITE_ONLY, "gfa", "parquet")
