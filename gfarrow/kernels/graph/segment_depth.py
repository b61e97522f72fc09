"""How many steps, paths, haplotypes and samples visit each segment. SQL would keep every distinct pair in memory."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.depth import count_visits
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.kernels.visits import RankedPaths

SCHEMA = pa.schema(
    {"segment_id": pa.int32(), **{name: pa.int64() for name in ("steps", "paths", "haplotypes", "samples")}}
)


def compute(catalog: Catalog) -> pa.Table:
    index = catalog.shared(SegmentIndex)
    steps, tallies = np.zeros(len(index), np.int64), np.tile(np.array([0, 0, 0, -1], np.int32), (len(index), 1))
    for visits in catalog.shared(RankedPaths).visits():
        count_visits(steps, tallies, *visits)
    counts = [steps, *(tallies[:, column].astype(np.int64) for column in range(3))]
    return pa.table([arrow(index.ids), *map(arrow, counts)], schema=SCHEMA)
