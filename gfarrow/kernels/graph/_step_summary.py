"""The one pass over the steps that the rules need: the distinct pairs and segments, and each path's summed lengths."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.arrays import Ids, Ints, arrow, offsets_of
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.handles import handles_of, link_keys
from gfarrow.graph.steps import BATCH_STEPS, STORED_STEPS, StepBatch
from gfarrow.kernels.graph.distinct_loops import SeenPairs
from gfarrow.kernels.segment_index import SegmentIndex, segment_lengths, step_index, steps_of

if TYPE_CHECKING:
    from gfarrow.graph.phrases import StepIndex

_FEW = 1 << 22
_PHRASES_AT_ONCE = 1 << 12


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
        values, self._parts = np.concatenate(self._parts), []
        values.sort()  # many times as fast as np.unique, which hashes
        fresh = np.append(np.ones_like(values[:1], np.bool_), values[1:] != values[:-1])
        self._parts = [values if fresh.all() else values[fresh]]
        return self._parts[0]


class _Found(NamedTuple):
    path_ids: Ints
    sums: NDArray[np.float64]
    positions: Ids
    undefined: Ints
    pairs: Ints


def _float_lengths(catalog: Catalog) -> NDArray[np.float64]:
    lengths = segment_lengths(catalog)
    return np.where(lengths < 0, np.nan, lengths)


class StepSummary:
    """Get it with `catalog.shared(StepSummary)`."""

    def __init__(self, catalog: Catalog) -> None:
        self._index = index = catalog.shared(SegmentIndex)
        self.sums = np.zeros(catalog.relation("paths").rows)
        """The summed lengths of each path's segments, which as floats cannot wrap; NaN if one is unknown."""
        visited, undefined, pairs = np.zeros(len(index), np.bool_), Distinct(), Distinct()
        if steps := catalog.relation("steps").rows:
            self._seen = SeenPairs(_float_lengths(catalog), min(steps, len(index)) // 2)
            phrases, threads = step_index(catalog), catalog.settings.threads
            batches = steps_of(catalog, size=2 * BATCH_STEPS)
            findings = self._in_phrases(phrases, threads) if phrases else self._in(batches, threads)
            for found in findings:
                np.add.at(self.sums, found.path_ids, found.sums)
                visited[found.positions] = True
                undefined.add(found.undefined)
                pairs.add(found.pairs)
            del self._seen
        self.visited, self.undefined = visited, undefined.sorted()
        """Which positions have a step, and the ids of the steps that have no position."""
        self.pairs = pairs.sorted()
        """Each distinct pair of defined segments: twice its `link_keys`, plus 1 for a jump."""

    def _in(self, batches: Iterable[StepBatch], threads: int) -> Iterator[_Found]:
        return ordered_map(self._visit, batches, threads)

    def _in_phrases(self, index: "StepIndex", threads: int) -> Iterator[_Found]:
        """Each distinct phrase is visited once, as if it were a path. That leaves the pairs where two of them meet."""
        parts = index.stretches({})
        first = next(parts)
        phrases, none = first.phrases, np.empty(0, np.int64)
        sums, (entries, exits) = np.zeros(len(phrases)), np.empty((2, len(phrases), 2), np.int32)

        def as_paths() -> Iterator[StepBatch]:
            for start in range(0, len(phrases), _PHRASES_AT_ONCE):
                some = np.arange(start, min(start + _PHRASES_AT_ONCE, len(phrases)))
                (ids, reverse), offsets = phrases.steps(2 * some), offsets_of(phrases.sizes[some])
                head, tail = (self._index.handles(ids[rows], reverse[rows]) for rows in (offsets[:-1], offsets[1:] - 1))
                entries[some], exits[some] = np.column_stack([head, tail ^ 1]), np.column_stack([tail, head ^ 1])
                steps = pa.record_batch([arrow(ids), arrow(reverse), arrow(np.zeros_like(reverse))], STORED_STEPS)
                yield StepBatch(0, some, offsets, 0, steps, steps[:1])

        for found in self._in(as_paths(), threads):
            sums[found.path_ids] = found.sums
            yield found._replace(path_ids=none, sums=sums[:0])
        last = np.int32(-1)
        for stretches in chain([first], parts):
            occurrences, firsts = stretches.occurrences, stretches.offsets[:-1]
            heads, tails = entries.take(occurrences), np.append(last, exits.take(occurrences))
            last, tails, jumps = tails[-1], tails[:-1], np.zeros(len(heads), np.bool_)
            tails[firsts[stretches.first_steps == 0]], jumps[firsts] = -1, stretches.jumps
            pairs = (2 * link_keys(tails, heads) + jumps)[(tails >= 0) & (heads >= 0)]
            yield _Found(stretches.path_ids, np.add.reduceat(sums[occurrences >> 1], firsts), heads[:0], none, pairs)

    def _visit(self, batch: StepBatch) -> _Found:
        ids = batch.ids
        positions = self._index.positions(ids)
        before = batch.previous_handle(self._index) if batch.steps_before else -1
        flags = batch.reverse.view(np.uint8), batch.jump.view(np.uint8)
        rows, tails, sums = self._seen.visit(ids, positions, *flags, batch.offsets, before)
        positions = positions.take(rows)
        heads, defined = handles_of(positions, batch.reverse.take(rows)), positions >= 0
        pairs = (2 * link_keys(tails, heads) + batch.jump.take(rows))[defined & (tails >= 0)]
        return _Found(batch.path_ids, sums, positions[defined], ids[rows[~defined]].astype(np.int64), pairs)
