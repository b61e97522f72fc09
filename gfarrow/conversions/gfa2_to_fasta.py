"""GFA2's segments and ordered groups have GFA1's columns. Going through GFA1 would list losses that do not matter."""

from gfarrow.conversions.gfa1_to_fasta import OPTIONS, plan

__all__ = ["OPTIONS", "plan"]
