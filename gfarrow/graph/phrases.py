"""Paths as series of phrases: runs of steps that are kept once, however many paths share them.

    path a   1+ 2+ 4+ | 5+ 6+ 8+ | 9+        phrases  0: 1+ 2+ 4+    1: 5+ 6+ 8+    2: 5+ 7+ 8+    3: 9+
    path b   8- 7- 5- | 4- 2- 1-             a is 0, 1, 3;  b is 2 turned, 0 turned

An occurrence is twice a phrase's number, plus 1 if it is turned. A stretch is some consecutive occurrences of one path.
Both a phrase's steps and a stretch's occurrences are stored as moves, each from the number before:

    move = 2 * (2 * difference if difference >= 0 else -2 * difference - 1) + reverse
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, offsets_of, ranges
from gfarrow.core.lazy import cached_property
from gfarrow.core.relation import Bounds
from gfarrow.graph.phrase_loops import Phrases


@dataclass(frozen=True)
class Stretches:
    """Stretch i has the occurrences from `offsets[i]` up to `offsets[i + 1]`. They are in the order of `steps`."""

    phrases: Phrases
    occurrences: Ints
    offsets: Ints
    path_ids: Ints
    first_steps: Ints
    jumps: Mask
    """Whether the first step is reached by a jump. No other is."""
    starts: Ints
    """The base at which each starts on its path. It means nothing unless the index is `blunt`."""

    def __len__(self) -> int:
        return len(self.path_ids)

    @cached_property
    def step_offsets(self) -> Ints:
        return offsets_of(self.phrases.sizes.take(self.occurrences >> 1)).take(self.offsets)

    @cached_property
    def sizes(self) -> Ints:
        """The steps of each."""
        return np.diff(self.step_offsets)

    @cached_property
    def steps(self) -> tuple[Ids, Mask]:
        return self.phrases.steps(self.occurrences)

    def column(self, name: str) -> pa.Array:
        """One of those of `steps`."""
        if name == "path_id":
            return arrow(np.repeat(self.path_ids, self.sizes))
        if name == "step":
            return arrow(ranges(self.first_steps, self.sizes))
        if name == "jump":
            jumps = np.zeros(self.step_offsets[-1], np.bool_)
            jumps[self.step_offsets[:-1]] = self.jumps
            return arrow(jumps)
        return arrow(self.steps[("segment_id", "reverse").index(name)])

    def columns(self, names: Sequence[str]) -> pa.RecordBatch:
        return pa.RecordBatch.from_arrays(list(map(self.column, names)), list(names))

    def take(self, rows: Ints) -> "Stretches":
        counts = self.offsets[rows + 1] - self.offsets[rows]
        occurrences = self.occurrences.take(ranges(self.offsets[rows], counts))
        columns = (self.path_ids[rows], self.first_steps[rows], self.jumps[rows], self.starts[rows])
        return Stretches(self.phrases, occurrences, offsets_of(counts), *columns)

    def batches(self, steps: int) -> Iterator["Stretches"]:
        """The same stretches, in batches of about so many steps."""
        cuts = np.flatnonzero(np.diff(self.step_offsets[:-1] // steps)) + 1
        return map(self.take, np.split(np.arange(len(self)), cuts) if len(self) else ())


class StepIndex(Protocol):
    """The `index` of a table of steps that is stored as phrases.

    Bounds may be on `path_id`, `step` and `segment_id`, and in a blunt index on `path_start` and `path_end`.
    Stretches hold at least the steps within them. Nothing here runs SQL.
    """

    @property
    def blunt(self) -> bool:
        """Whether every step has a length, and starts where the one before it ends."""

    def stretches(self, bounds: Mapping[str, Bounds], *, placed: bool = False) -> Iterator[Stretches]:
        """A few at a time, which all share their `phrases`. Their `starts` hold only if they are to be `placed`."""

    def path_lengths(self) -> Ints:
        """The bases of each path of a blunt index."""


def joined_stretches(parts: list[Stretches]) -> Stretches:
    """Those that share their phrases, as one."""
    if not parts:
        none, start = np.empty(0, np.int64), np.zeros(1, np.int64)
        no_phrases = Phrases(none.astype(np.int32), start, none.astype(np.int32))
        return Stretches(no_phrases, none, start, none, none, none.astype(np.bool_), none)
    columns = ("occurrences", "path_ids", "first_steps", "jumps", "starts")
    joined = {name: np.concatenate([getattr(part, name) for part in parts]) for name in columns}
    offsets = offsets_of(np.concatenate([np.diff(part.offsets) for part in parts]))
    return Stretches(phrases=parts[0].phrases, offsets=offsets, **joined)


def moves_between(numbers: Ints, reverse: Ints, offsets: Ints) -> Ints:
    """numbers [7, 9, 8], reverse [0, 0, 1], offsets [0, 3] -> [0, 8, 3]. Each run starts from its own first number."""
    differences = np.diff(numbers, prepend=0)
    differences[offsets[:-1]] = 0
    moves: Ints = (differences << 1 ^ differences >> 63) << 1 | reverse
    return moves


def occurrences_of(firsts: Ints, moves: Ints, offsets: Ints) -> Ints:
    """The inverse of `moves_between`, as 2 * number + reverse: firsts [7], moves [0, 8, 3] -> [14, 18, 17]."""
    sums = offsets_of(moves >> 2 ^ -(moves >> 1 & 1))
    occurrences: Ints = (sums[1:] + np.repeat(firsts - sums[offsets[:-1]], np.diff(offsets))) << 1 | moves & 1
    return occurrences
