"""The one pass over the steps that the rules need: the distinct pairs and segments, and each path's summed lengths."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gfarrow.core.arrays import Ids, Ints, numpy
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.handles import handles_of, link_keys
from gfarrow.graph.steps import StepBatch
from gfarrow.kernels.graph.distinct_loops import SeenPairs
from gfarrow.kernels.segment_index import SegmentIndex, steps_of

_FEW = 1 << 22


class Distinct:
    """A growing set of numbers, which takes about twice its final memory however often they repeat."""

    def __init__(self) -> None:
        self._parts, self._room = [np.empty(0, np.int64)], _FEW

    def add(self, values: Ints) -> None:
        self._parts.append(values)
        self._room -= len(values)
        if self._room < 0:
            self._room = max(_FEW, len(self.sorted()))

    def sorted(self) -> Ints:
        values = np.concatenate(self._parts)
        values.sort()  # many times as fast as np.unique, which hashes
        self._parts = [np.append(values[:1], values[1:][values[1:] != values[:-1]])]
        return self._parts[0]


class _Found(NamedTuple):
    path_ids: Ints
    sums: NDArray[np.float64]
    positions: Ids
    undefined: Ints
    pairs: Ints


class StepSummary:
    """Get it with `catalog.shared(StepSummary)`."""

    def __init__(self, catalog: Catalog) -> None:
        self._index = index = catalog.shared(SegmentIndex)
        self.sums = np.zeros(catalog.relation("paths").rows)
        """The summed lengths of each path's segments, which as floats cannot wrap; NaN if one is unknown."""
        visited, undefined, pairs = np.zeros(len(index), np.bool_), Distinct(), Distinct()
        if steps := catalog.relation("steps").rows:
            lengths = numpy(catalog.relation("segments").table("length")["length"], -1).take(index.rows)
            self._seen = SeenPairs(np.where(lengths < 0, np.nan, lengths), min(steps, len(index)))
            for found in ordered_map(self._visit, steps_of(catalog), catalog.settings.threads):
                self.sums[found.path_ids] += found.sums
                visited[found.positions] = True
                undefined.add(found.undefined)
                pairs.add(found.pairs)
            del self._seen
        self.segment_ids: Ids = np.append(index.ids[visited], undefined.sorted().astype(np.int32))
        self.pairs = pairs.sorted()
        """Each distinct pair of defined segments: twice its `link_keys`, plus 1 for a jump."""

    def _visit(self, batch: StepBatch) -> _Found:
        ids = batch.ids
        positions = self._index.positions(ids)
        before = batch.previous_handle(self._index) if batch.steps_before else -1
        flags = batch.reverse.view(np.uint8), batch.jump.view(np.uint8)
        rows, tails, sums = self._seen.visit(positions, *flags, batch.offsets, before)
        positions = positions.take(rows)
        heads, defined = handles_of(positions, batch.reverse.take(rows)), positions >= 0
        pairs = (2 * link_keys(tails, heads) + batch.jump.take(rows))[defined & (tails >= 0)]
        return _Found(batch.path_ids, sums, positions[defined], ids[rows[~defined]].astype(np.int64), pairs)
