"""The valid rows whose component has another. Most files have none, and they are costly to compare."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp._neighbours import Neighbours, stored_fields
from gfarrow.kernels.agp._runs import first_rows

_STORED = ("line", "object", "component_type", "component_id", "component_beg", "component_end", "orientation")
SCHEMA = pa.schema([*stored_fields(*_STORED), pa.field("scaffold_id", pa.int64())])


def compute(catalog: Catalog) -> pa.Table:
    around = catalog.shared(Neighbours)
    is_use = around.valid & ~around.gap
    firsts = first_rows(around.rows["component_id"].filter(arrow(is_use)))
    reused = np.zeros_like(is_use)
    reused[is_use] = np.bincount(firsts)[firsts] > 1
    uses = around.rows.select(_STORED).filter(arrow(reused))
    return pa.Table.from_arrays([*uses.columns, arrow(around.scaffolds[reused])], schema=SCHEMA)
