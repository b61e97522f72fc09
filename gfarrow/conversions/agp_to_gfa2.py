"""An AGP file as GFA2, by way of GFA1. A G line must have a distance, so a `U` gap keeps its 100 bases."""

from collections import Counter

import pyarrow as pa

from gfarrow.conversions import agp_to_gfa1, gfa1_to_gfa2
from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels import open_catalog
from gfarrow.loading import load_buffers

OPTIONS = agp_to_gfa1.OPTIONS


def plan(catalog: Catalog, options: Options) -> Plan:
    catalog.attach("_graph_target", Relation.of(pa.table({"needs_distances": [True]})))
    first = agp_to_gfa1.plan(catalog, options)
    between = load_buffers(first.buffers, catalog.contents.name, "gfa1", catalog.settings)
    second = gfa1_to_gfa2.plan(open_catalog(between, catalog.settings), options)
    return Plan(Counter(first.losses) + Counter(second.losses), second.buffers)
