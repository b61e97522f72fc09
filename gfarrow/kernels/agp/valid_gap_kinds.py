"""As `_gap_kinds`, of the rows that NCBI would keep."""

import pyarrow as pa

from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp import gap_kinds
from gfarrow.kernels.agp._neighbours import Neighbours

SCHEMA = gap_kinds.SCHEMA


def compute(catalog: Catalog) -> Relation | pa.Table:
    around = catalog.shared(Neighbours)
    if around.valid[around.gap].all():
        return catalog.relation("_gap_kinds")
    return gap_kinds.gap_kinds(catalog, around.valid)
