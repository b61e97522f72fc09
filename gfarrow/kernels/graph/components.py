"""Connected components over the links, numbered from 0 in the order of their first segment."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"segment_id": pa.int32(), "component": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    roots = catalog.shared(component_roots)
    numbers = np.cumsum(roots == np.arange(len(roots), dtype=np.int32)) - 1
    return pa.table([arrow(catalog.shared(SegmentIndex).ids), arrow(numbers.take(roots))], schema=SCHEMA)


def component_roots(catalog: Catalog) -> Ids:
    """For each position of the SegmentIndex, the first position of its component."""
    index = catalog.shared(SegmentIndex)
    parent = np.arange(len(index), dtype=np.int32)
    for batch in catalog.relation("links").batches("from_id", "to_id"):
        one, other = (index.positions(numpy(column)) for column in batch.columns)
        defined = (one >= 0) & (other >= 0)
        _join(parent, one[defined], other[defined])
    return _roots(parent, np.arange(len(parent), dtype=np.int32))


def _join(parent: Ids, one: Ids, other: Ids) -> None:
    """Union-find for many pairs at once: the higher root of each pair is hung under the lower, until all agree."""
    while len(one):
        one, other = _roots(parent, one), _roots(parent, other)
        apart = np.flatnonzero(one != other)
        one, other = np.minimum(one[apart], other[apart]), np.maximum(one[apart], other[apart])
        np.minimum.at(parent, other, one)


def _roots(parent: Ids, nodes: Ids) -> Ids:
    """The root of each node. Every round points the nodes at their grandparents, which halves a chain of them."""
    above = parent.take(nodes)
    rows = np.arange(len(nodes))
    while len(rows):
        higher = parent.take(above[rows])
        moving = np.flatnonzero(higher != above[rows])
        rows, higher = rows[moving], higher[moving]
        parent[above[rows]] = higher = parent.take(higher)
        parent[nodes[rows]] = above[rows] = higher
    return above
