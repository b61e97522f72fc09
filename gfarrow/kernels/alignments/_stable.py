"""The stable sequences of an rGFA, from an interval to its segments and back."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, Mask, numpy, offsets_of, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.scan.names import NameIndex

_MAX_BASES = 2**60


class Located(NamedTuple):
    """Where `valid` is set, the rows from `first` to `last`, inclusive, cover an interval without a hole."""

    valid: Mask
    first: Ints
    last: Ints
    before: Ints
    """The bases of the first segment that lie before the interval."""
    after: Ints


class StableSequences:
    """One row for each segment that has bases on a stable sequence, in order. Get it with `graph.shared`."""

    def __init__(self, graph: Catalog) -> None:
        rows = graph.table("FROM stable_intervals WHERE stable_start >= 0 AND stable_end > stable_start")
        encoded = pc.dictionary_encode(whole(rows["stable_name"]).cast(TEXT))
        self.names: pa.Array = encoded.dictionary
        self._index = NameIndex(self.names)
        order = np.lexsort((numpy(rows["stable_start"]), numpy(encoded.indices)))
        self.sequence = numpy(encoded.indices)[order]
        self.start, self.end = numpy(rows["stable_start"])[order], numpy(rows["stable_end"])[order]
        self.rank = numpy(rows["rank"], -1)[order]
        segments = graph.shared(SegmentIndex)
        self.position = segments.positions(numpy(rows["segment_id"])[order])
        self.row_of = np.full(len(segments), -1)
        """The row of each position, or -1."""
        self.row_of[self.position] = np.arange(len(order))
        self.lengths = np.zeros(len(self.names), np.int64)
        np.maximum.at(self.lengths, self.sequence, self.end)
        if self.lengths.sum(dtype=np.float64) > _MAX_BASES:
            raise GfarrowError(f"{graph.contents.name}: the SO tags imply stable sequences of over 2^60 bases")
        # All sequences on one axis, a base apart, so that one search finds a sequence and a place on it.
        self._origins = offsets_of(self.lengths + 1)
        self._starts, self._ends = (self._origins[self.sequence] + side for side in (self.start, self.end))
        self._stretch = offsets_of(self._starts[1:] != self._ends[:-1])

    def __len__(self) -> int:
        return len(self.sequence)

    def find(self, names: pa.Array) -> Ints:
        """The number of each sequence, or -1."""
        return self._index.find(names).astype(np.int64)

    def locate(self, sequences: Ints, starts: Ints, ends: Ints) -> Located:
        if not len(self):
            return Located(np.zeros(len(starts), np.bool_), *np.zeros((4, len(starts)), np.int64))
        valid = (sequences >= 0) & (starts >= 0) & (starts < ends) & (ends <= self.lengths[sequences])
        low, high = (self._origins[sequences] + side * valid for side in (starts, ends))
        first, last = np.searchsorted(self._starts, low, "right") - 1, np.searchsorted(self._starts, high) - 1
        valid &= (first >= 0) & (low < self._ends[first]) & (high <= self._ends[last])
        valid &= self._stretch[first] == self._stretch[last]
        return Located(valid, first, last, (low - self._starts[first]) * valid, (self._ends[last] - high) * valid)
