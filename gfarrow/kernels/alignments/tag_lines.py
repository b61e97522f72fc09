"""As for a graph's tags."""

from gfarrow.kernels.graph.tag_lines import SCHEMA, compute

__all__ = ["SCHEMA", "compute"]
