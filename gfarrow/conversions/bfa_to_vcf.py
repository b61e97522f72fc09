"""BFA has the same views as GFA1, so it need not be written as GFA1 first."""

from gfarrow.conversions.gfa1_to_vcf import OPTIONS, plan

__all__ = ["OPTIONS", "plan"]
