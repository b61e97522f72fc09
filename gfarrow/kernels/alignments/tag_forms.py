"""As for a graph's tags."""

from gfarrow.kernels.graph.tag_forms import SCHEMA, compute

__all__ = ["SCHEMA", "compute"]
