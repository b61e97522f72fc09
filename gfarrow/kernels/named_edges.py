"""The edges and gaps that a GFA2 file's paths list by name, with the step that each leads to."""

from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.group_steps import NAMED_EDGES, ExpandedPaths
from gfarrow.relation import Relation

SCHEMA = NAMED_EDGES


def compute(catalog: Catalog) -> Relation:
    return catalog.shared(ExpandedPaths).named_edges
