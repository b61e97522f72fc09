"""Connected components over the links, numbered from 0 in the order of their first segment."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.adjacency import component_roots
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"segment_id": pa.int32(), "component": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    index = catalog.shared(SegmentIndex)

    def positions(links: pa.RecordBatch) -> tuple[Ids, Ids]:
        return index.positions(numpy(links["from_id"])), index.positions(numpy(links["to_id"]))

    roots = component_roots(len(index), map(positions, catalog.relation("links").batches("from_id", "to_id")))
    numbers = np.cumsum(roots == np.arange(len(roots), dtype=np.int32)) - 1
    return pa.table([arrow(index.ids), arrow(numbers.take(roots))], schema=SCHEMA)
