"""The statistics of a graph's shape, in one row. As SQL joins they would need memory for every segment and link."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.adjacency import component_roots
from gfarrow.kernels.segment_index import ENDS, SegmentIndex, segment_lengths

SCHEMA = pa.schema({"dead_ends": pa.int64(), "components": pa.int64(), "largest_component": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    index = catalog.shared(SegmentIndex)
    # Whether a link leaves each handle. The last two places take the negative handles of undefined segments.
    linked = np.zeros(2 * len(index) + 2, np.bool_)

    def joined_positions() -> Iterator[tuple[Ids, Ids]]:
        for tails, heads in map(index.ends, catalog.relation("links").batches(*ENDS)):
            linked[tails] = linked[heads ^ 1] = True
            yield tails >> 1, heads >> 1

    roots = component_roots(len(index), joined_positions())
    bases = np.zeros(len(index), np.int64)
    np.add.at(bases, roots, np.maximum(segment_lengths(catalog), 0))
    row = {
        "dead_ends": 2 * len(index) - np.count_nonzero(linked[:-2]),
        "components": np.count_nonzero(roots == np.arange(len(roots), dtype=np.int32)),
        "largest_component": bases.max(initial=0),
    }
    return pa.Table.from_pylist([row], SCHEMA)
