"""Oriented segments as numbers, and sets of pairs of them."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.arrays import Ids, Ints, Mask, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._rows import among
from gfarrow.kernels.segment_index import SegmentIndex

ENDS = ("from_id", "from_reverse", "to_id", "to_reverse")
_VACANT = -3


def nodes_of(index: SegmentIndex, ids: pa.Array, reverse: pa.Array) -> Ids:
    nodes = index.positions(numpy(ids))
    nodes <<= 1
    nodes += numpy(reverse)
    return nodes


def end_nodes(index: SegmentIndex, batch: pa.RecordBatch) -> tuple[Ids, Ids]:
    """The `from` and `to` nodes of links, containments or jumps."""
    tails = nodes_of(index, batch["from_id"], batch["from_reverse"])
    return tails, nodes_of(index, batch["to_id"], batch["to_reverse"])


def packed(tails: Ids, heads: Ids) -> Ints:
    """Each pair as one number: tails [1], heads [2] -> [0x1_0000_0002]."""
    keys = tails.astype(np.int64)
    keys <<= 32
    keys += heads
    return keys


def link_keys(tails: Ids, heads: Ids) -> Ints:
    """A number for each pair that its complement shares."""
    return np.minimum(packed(tails, heads), packed(heads ^ 1, tails ^ 1))


def sound_lengths(catalog: Catalog) -> NDArray[np.float64]:
    """Each segment's length by position, and NaN at -1. Get it with `catalog.shared`.

    It is also NaN where it is unknown or another rule has put it in doubt. No comparison or sum with NaN gives a
    finding, so one bad segment does not make its overlaps and walks look wrong too.
    """
    index = catalog.shared(SegmentIndex)
    stored = numpy(catalog.relation("segments").table("length")["length"], -1).take(index.rows)
    lengths = np.append(np.where(stored < 0, np.nan, stored), np.nan)
    for doubtful in ("_repeated_segments", "_invalid_sequences", "_wrong_lengths"):
        for batch in catalog.relation(doubtful).batches("segment_id"):
            lengths[index.positions(numpy(batch["segment_id"]))] = np.nan
    return lengths


class Pairs:
    """A set of (node, number of 0 or more) pairs that is quick to search.

    Few nodes have more than two successors, so those two get a table each and only the rest need a binary search.
    """

    def __init__(self, index: SegmentIndex, pairs: Iterable[tuple[Ids, Ids]]) -> None:
        self._tables: list[Ids] = []
        rest = [np.empty(0, np.int64)]
        for tails, heads in pairs:
            if len(tails) and not self._tables:
                self._tables = [np.full(2 * len(index) + 2, _VACANT, np.int32) for _ in range(2)]
            waiting = (tails | heads) >= 0
            for table in self._tables:
                tails, heads = tails[waiting], heads[waiting]
                vacant = table.take(tails) == _VACANT
                table[tails[vacant]] = heads[vacant]
                waiting = table.take(tails) != heads
            rest.append(packed(tails[waiting], heads[waiting]))
        self._rest = np.sort(np.concatenate(rest))

    @classmethod
    def joined_by(cls, index: SegmentIndex, batches: Iterable[pa.RecordBatch]) -> "Pairs":
        """The pairs of nodes that links or jumps join, in either direction."""
        ends = (end_nodes(index, batch) for batch in batches)
        return cls(index, (pair for tails, heads in ends for pair in ((tails, heads), (heads ^ 1, tails ^ 1))))

    def has(self, tails: Ids, heads: Ids) -> Mask:
        if not self._tables:
            return np.zeros(len(tails), np.bool_)
        places = tails.astype(np.intp)
        found: Mask = self._tables[0].take(places) == heads
        found |= self._tables[1].take(places) == heads
        if len(self._rest):
            others = np.flatnonzero(~found)
            found[others] = among(packed(tails[others], heads[others]), self._rest)
        return found
