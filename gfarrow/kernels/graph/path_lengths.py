"""The bases of each path."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.layout import Layout
from gfarrow.kernels.segment_index import blunt_index

SCHEMA = pa.schema({"path_id": pa.int64(), "length": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    if index := blunt_index(catalog):
        lengths = index.path_lengths()
    else:
        layout = catalog.shared(Layout)
        lengths = layout.path_lengths(layout.placed())
    return pa.table([arrow(np.arange(len(lengths))), arrow(lengths, lengths >= 0)], schema=SCHEMA)
