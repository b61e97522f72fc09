"""The links that an earlier line has already stated: in the same direction, or as its `complement` with an overlap
that disagrees."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Ints, Words, arrow
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._cigars import cigars
from gfarrow.kernels.gfa1._nodes import ENDS, end_nodes, link_keys, packed
from gfarrow.kernels.gfa1._rows import among, rows_at
from gfarrow.kernels.segment_index import SegmentIndex

_OWN = {
    "line": pa.int64(),
    "from_name": TEXT,
    "from_reverse": pa.bool_(),
    "to_name": TEXT,
    "to_reverse": pa.bool_(),
    "overlap": TEXT,
}
SCHEMA = pa.schema({**_OWN, "first_line": pa.int64(), "first_overlap": TEXT, "complement": pa.bool_()})
_FEW = 1 << 14
"""Searching so many keys for every link is quicker than sorting all the links."""


def compute(catalog: Catalog) -> pa.Table:
    links, index = catalog.relation("links"), catalog.shared(SegmentIndex)
    keys = _keys(links, index)
    keys.sort()
    keys >>= 1
    repeated = keys[1:][(keys[1:] == keys[:-1]) & (keys[1:] >= 0)]
    if not len(repeated):
        return SCHEMA.empty_table()

    keys = _keys(links, index)
    order = np.flatnonzero(among(keys >> 1, repeated) if len(repeated) < _FEW else keys >= 0)
    order = order[np.argsort(keys[order], kind="stable")]
    digests, keys = _digests(links, keys & 1 == 1), keys.take(order)
    opens = np.append(True, keys[1:] != keys[:-1])
    again = np.flatnonzero(~opens)
    first = np.searchsorted(keys, keys[again])

    # Where a direction is itself repeated, there is no saying which line is the complement of which.
    alone = opens & np.append(opens[1:], True)
    both = np.flatnonzero(alone[:-1] & alone[1:] & (keys[:-1] ^ keys[1:] == 1))
    one, other = order[both], order[both + 1]
    differ = (digests[one] != digests[other]) & (digests[one] != 0) & (digests[other] != 0)
    rows = np.append(order[again], np.maximum(one, other)[differ])
    if not len(rows):
        return SCHEMA.empty_table()
    earlier = rows_at(links, np.append(order[first], np.minimum(one, other)[differ]), "line", "overlap")
    complement = arrow(np.arange(len(rows)) >= len(again))
    return pa.table([*rows_at(links, rows, *_OWN).columns, *earlier.columns, complement], schema=SCHEMA)


def _keys(links: Relation, index: SegmentIndex) -> Ints:
    """A link and its complement differ in the lowest bit alone. A link to an undefined segment has -1."""
    keys, start = np.empty(links.rows, np.int64), 0
    for batch in links.batches(*ENDS):
        tails, heads = end_nodes(index, batch)
        shared = link_keys(tails, heads)
        directed = 2 * shared + (shared != packed(tails, heads))
        keys[start : start + batch.num_rows] = np.where((tails | heads) >= 0, directed, -1)
        start += batch.num_rows
    return keys


def _digests(links: Relation, turned: np.ndarray) -> Words:
    """Of each link's overlap, or of its complement's where `turned` is set."""
    digests, start = np.empty(links.rows, np.uint64), 0
    for batch in links.batches("overlap"):
        overlaps, rows = cigars(batch["overlap"]), slice(start, start + batch.num_rows)
        digests[rows] = np.where(turned[rows], overlaps.complement_digest, overlaps.digest)
        start = rows.stop
    return digests
