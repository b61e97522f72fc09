"""Each pair of valid gap rows that follow each other in an object."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp._neighbours import Neighbours

SCHEMA = pa.schema(
    {"line": pa.int64(), "gap_type": TEXT, "linkage": TEXT, "previous_gap_type": TEXT, "previous_linkage": TEXT}
)


def compute(catalog: Catalog) -> pa.Table:
    around = catalog.shared(Neighbours)
    second = around.follows & around.gap & np.roll(around.gap, 1)
    seconds = around.rows.select(["line", "gap_type", "linkage"]).filter(arrow(second))
    firsts = around.rows.select(["gap_type", "linkage"]).filter(arrow(np.roll(second, -1)))
    return pa.Table.from_arrays([*seconds.columns, *firsts.columns], schema=SCHEMA)
