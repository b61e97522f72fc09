"""BFA is read into GFA1's tables, so it is encoded as GFA1 is."""

from gfarrow.conversions.gfa1_to_bfa import OPTIONS, plan

__all__ = ["OPTIONS", "plan"]
