"""The statistics of a graph's shape, in one row. As SQL joins they would need memory for every segment and link."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph.components import component_roots
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"dead_ends": pa.int64(), "components": pa.int64(), "largest_component": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    index = catalog.shared(SegmentIndex)
    # Two ends for each segment, start then end; the last pair takes the links of undefined segments, at position -1.
    linked = np.zeros(2 * len(index) + 2, np.bool_)
    for batch in catalog.relation("links").batches("from_id", "from_reverse", "to_id", "to_reverse"):
        from_id, from_reverse, to_id, to_reverse = map(numpy, batch.columns)
        linked[index.positions(from_id) * np.int64(2) + ~from_reverse] = True
        linked[index.positions(to_id) * np.int64(2) + to_reverse] = True

    roots = catalog.shared(component_roots)
    lengths = numpy(catalog.relation("segments").table("length")["length"]).take(index.rows)
    bases = np.zeros(len(index), np.int64)
    np.add.at(bases, roots, lengths)
    row = {
        "dead_ends": 2 * len(index) - np.count_nonzero(linked[:-2]),
        "components": np.count_nonzero(roots == np.arange(len(roots), dtype=np.int32)),
        "largest_component": bases.max(initial=0),
    }
    return pa.Table.from_pylist([row], SCHEMA)
