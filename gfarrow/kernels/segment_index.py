"""Segment ids as array positions, which is how kernels look anything up."""

import numpy as np
from numpy.typing import NDArray

from gfarrow.core.arrays import Ids, numpy
from gfarrow.engine.catalog import Catalog


class SegmentIndex:
    """The distinct defined segments, numbered from 0 in the order of their first S line.

    Get it with `catalog.shared(SegmentIndex)`.
    """

    def __init__(self, catalog: Catalog) -> None:
        ids: Ids = numpy(catalog.relation("segments").table("segment_id")["segment_id"])
        self._low = int(ids.min(initial=0) if not len(ids) else ids.min()) - 1
        span = int(ids.max(initial=self._low)) - self._low + 2
        self._sorted: Ids | None = None
        if span > 8 * len(ids) + (1 << 16):  # too sparse for a table with a place for every id
            self._sorted = np.unique(ids)
            span = len(self._sorted) + 1
        self._table = np.full(span, -1, np.int32)
        slots = self._slots(ids)
        self._table[slots[::-1]] = np.arange(len(ids), dtype=np.int32)[::-1]
        self.rows = np.flatnonzero(self._table.take(slots) == np.arange(len(ids), dtype=np.int32))
        """The row in `segments` of each."""
        self.ids = ids
        if len(self.rows) < len(ids):
            self.ids = ids[self.rows]
            self._table[slots[self.rows]] = np.arange(len(self.rows), dtype=np.int32)

    def __len__(self) -> int:
        return len(self.ids)

    def positions(self, ids: Ids) -> Ids:
        """The position of each id, or -1 where no S line defines it."""
        return self._table.take(self._slots(ids), mode="clip")

    def _slots(self, ids: Ids) -> NDArray[np.intp]:
        """Places in the table. Both of its ends hold -1, for the ids that fall outside it."""
        if self._sorted is None:
            return np.subtract(ids, self._low, dtype=np.intp)
        slots = np.searchsorted(self._sorted, ids)
        return np.where(self._sorted.take(slots, mode="clip") == ids, slots, len(self._sorted))
