"""The one way through a graph's steps: in order, a batch at a time, with the paths that they belong to."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, numpy, offsets_of, ranges
from gfarrow.core.batches import owners_with_steps
from gfarrow.core.lazy import cached_property
from gfarrow.core.relation import Bounds, Relation
from gfarrow.graph.handles import Positions

STORED_STEPS = pa.schema({"segment_id": pa.int32(), "reverse": pa.bool_(), "jump": pa.bool_()})
BATCH_STEPS = 1 << 18
# Going through this many steps costs about as much as one more batch.
_WORTH_SKIPPING = 1 << 14


@dataclass(frozen=True)
class StepBatch:
    """Consecutive rows of `steps`, in runs: those from `offsets[i]` up to `offsets[i + 1]` are of `path_ids[i]`.

    No run is empty. Only the first can continue a path from the batch before, and only the last can go on in the next.
    """

    start: int
    """The row of the first step."""
    path_ids: Ints
    offsets: Ints
    steps_before: int
    """How many steps the first path has had in earlier batches."""
    steps: pa.RecordBatch
    previous: pa.RecordBatch
    """The one step before the first. It means nothing unless `steps_before` is set."""

    def __len__(self) -> int:
        return int(self.offsets[-1])

    @cached_property
    def sizes(self) -> Ints:
        return np.diff(self.offsets)

    @property
    def ids(self) -> Ids:
        return numpy(self.steps["segment_id"])

    @cached_property
    def reverse(self) -> Mask:
        return numpy(self.steps["reverse"])

    @cached_property
    def jump(self) -> Mask:
        return numpy(self.steps["jump"])

    @property
    def path_starts(self) -> Ints:
        """Where in the batch a path has its first step."""
        return self.offsets[1 if self.steps_before else 0 : -1]

    def path_of_steps(self) -> Ints:
        return np.repeat(self.path_ids, self.sizes)

    def step_numbers(self) -> Ints:
        return ranges(np.append(self.steps_before, np.zeros_like(self.sizes[1:])), self.sizes)

    def handles(self, index: Positions) -> Ids:
        return index.handles(self.ids, self.reverse)

    def previous_handle(self, index: Positions) -> int:
        return int(index.handles(numpy(self.previous["segment_id"]), numpy(self.previous["reverse"]))[0])

    def pairs(self, index: Positions) -> tuple[Ids, Ids]:
        """The handle before each step, and its own. A path's first step has -1 before it."""
        handles = np.append(np.int32(self.previous_handle(index)), self.handles(index))
        tails = handles[:-1].copy()
        tails[self.path_starts] = -1
        return tails, handles[1:]


def step_batches(
    steps: Relation, offsets: Ints, size: int = BATCH_STEPS, wanted: Mask | None = None
) -> Iterator[StepBatch]:
    """Every step, in batches of at most `size`. Each stands alone, so threads can share them.

    Paths that are not `wanted` may be left out.
    """
    previous = None
    for start, stored in _numbered_batches(steps, offsets, wanted):
        for low in range(0, stored.num_rows, size):
            batch = stored.slice(low, size)
            path_ids, sizes = path_runs(offsets, start, batch.num_rows)
            path_ids, sizes = path_ids[sizes > 0], sizes[sizes > 0]
            before = start - int(offsets[path_ids[0]])
            yield StepBatch(start, path_ids, offsets_of(sizes), before, batch, previous or batch[:1])
            start, previous = start + batch.num_rows, batch[-1:]


def _numbered_batches(steps: Relation, offsets: Ints, wanted: Mask | None) -> Iterator[tuple[int, pa.RecordBatch]]:
    """Consecutive steps, with the row of the first."""
    if steps.index is None or wanted is None or np.count_nonzero(np.diff(wanted)) > 8 + steps.rows // _WORTH_SKIPPING:
        start = 0
        for batch in steps.batches(*STORED_STEPS.names):
            yield start, batch
            start += len(batch)
        return
    for found in steps.index.stretches(on_paths(wanted)):
        for stretches in found.batches(BATCH_STEPS):
            rows, places = offsets[stretches.path_ids] + stretches.first_steps, stretches.step_offsets
            batch = stretches.columns(STORED_STEPS.names)
            firsts = np.flatnonzero(np.diff(rows - places[:-1], prepend=-1)).tolist()
            for first, stop in pairwise([*firsts, len(rows)]):
                yield int(rows[first]), batch[places[first] : places[stop]]


def on_paths(wanted: Mask) -> dict[str, Bounds]:
    return {} if wanted.all() else {"path_id": Bounds.of(frozenset(np.flatnonzero(wanted).tolist()))}


def paths_with_steps(
    paths: Relation, steps: Relation, size: int = BATCH_STEPS
) -> Iterator[tuple[pa.RecordBatch, pa.Table]]:
    """For what needs whole paths: a few rows of `paths` at a time, with all their steps."""
    return owners_with_steps(paths.batches(), steps.batches(*STORED_STEPS.names), STORED_STEPS, size)


def path_offsets(paths: Relation) -> Ints:
    """Path i's steps are the rows from `offsets[i]` up to `offsets[i + 1]`."""
    return offsets_of(numpy(paths.table("n_steps")["n_steps"]))


def path_runs(offsets: Ints, start: int, count: int) -> tuple[Ints, Ints]:
    """The paths that `count` steps from row `start` belong to, and how many of those steps each has.

    offsets [0, 4, 4, 9], start 3, count 3 -> paths [0, 1, 2], sizes [1, 0, 2].
    """
    first = int(np.searchsorted(offsets, start, "right")) - 1
    stop = int(np.searchsorted(offsets, start + count, "left"))
    inside: Ints = np.clip(offsets[first : stop + 1], start, start + count)
    return np.arange(first, stop), np.diff(inside)
