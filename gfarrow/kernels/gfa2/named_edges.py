"""The edges and gaps that a GFA2 file's paths list by name, with the step that each leads to."""

from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa2.group_steps import NAMED_EDGES, ExpandedPaths

SCHEMA = NAMED_EDGES


def compute(catalog: Catalog) -> Relation:
    return catalog.shared(ExpandedPaths).named_edges
