"""A set of segments. It takes memory for those alone, so that a small part of a large archive is cheap."""

import numpy as np

from gfarrow.core.arrays import Ids, Mask
from gfarrow.core.relation import Bounds
from gfarrow.graph.handles import Positions

_FEW = 1 << 17


class Chosen:
    def __init__(self, ids: Ids) -> None:
        """`ids` are of defined segments, at least one, and may repeat."""
        self._index = Positions(ids)
        distinct = self._index.ids
        few = len(distinct) <= _FEW
        self.bounds = Bounds.of(frozenset(distinct.tolist())) if few else Bounds(int(ids.min()), int(ids.max()))

    def has(self, ids: Ids) -> Mask:
        return np.greater_equal(self._index.positions(ids), 0)
