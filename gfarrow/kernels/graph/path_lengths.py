"""The end of each path's last step."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.layout import Layout

SCHEMA = pa.schema({"path_id": pa.int64(), "length": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    count = catalog.relation("paths").rows
    lengths, known = np.zeros(count, np.int64), np.ones(count, np.bool_)
    for placed in catalog.shared(Layout).placed():
        lasts = np.cumsum(placed.sizes) - 1
        lengths[placed.path_ids], known[placed.path_ids] = placed.ends[lasts], placed.known[lasts]
    return pa.table([arrow(np.arange(count)), arrow(lengths, known)], schema=SCHEMA)
