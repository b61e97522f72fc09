"""Which bases of the sources lie where in the targets, and what follows for features. Positions count from 0."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, offsets_of, ranges
from gfarrow.core.lazy import cached_property
from gfarrow.lifting.chains import Coverage, Runs

NO_TARGET = -1


class Blocks(NamedTuple):
    """Stretches without gaps. One whose target is NO_TARGET has bases that the target has, at no known place."""

    source: Ints
    start: Ints
    length: Ints
    target: Ints
    target_start: Ints
    reverse: Mask

    @classmethod
    def joined(cls, parts: Iterable["Blocks"]) -> "Blocks":
        return cls._make(map(np.concatenate, zip(*parts, strict=True)))

    def on_sources(self, old: Ints, new: Ints, origins: Ints) -> "Blocks":
        """The blocks of each source in `old`, as those of the one in `new`, where its position 0 is at `origins`."""
        order = np.argsort(self.source, kind="stable")
        low, high = (np.searchsorted(self.source[order], old, side) for side in ("left", "right"))
        rows = order[ranges(low, high - low)]
        moved = Blocks._make(column[rows] for column in self)
        return moved._replace(source=np.repeat(new, high - low), start=moved.start + np.repeat(origins, high - low))


class Sequences(NamedTuple):
    """Names, and the range of positions on each."""

    names: pa.Array
    start: Ints
    end: Ints


class Intervals(NamedTuple):
    """Feature i has the parts from `offsets[i]` up to `offsets[i + 1]`: itself, or its BED blocks."""

    source: Ints
    offsets: Ints
    start: Ints
    end: Ints
    thick_start: Ints
    thick_end: Ints

    def sums(self, values: Ints) -> Ints:
        """From a value for each part to their sum for each feature."""
        return values if len(values) == len(self.source) else np.diff(offsets_of(values)[self.offsets])

    def subset(self, rows: Ints) -> "Intervals":
        sizes = np.diff(self.offsets)[rows]
        parts = ranges(self.offsets[rows], sizes)
        thick = self.thick_start[rows], self.thick_end[rows]
        return Intervals(self.source[rows], offsets_of(sizes), self.start[parts], self.end[parts], *thick)


class Copies(NamedTuple):
    """Lifted features, in the order of the features."""

    feature: Ints
    target: Ints
    reverse: Mask
    start: Ints
    end: Ints
    match: np.ndarray
    """The share of the feature's bases that this copy has."""
    source_start: Ints
    source_end: Ints
    thick_start: Ints
    thick_end: Ints
    """Equal to the start if no thick base lifts."""
    offsets: Ints
    part_start: Ints
    part_end: Ints
    """In the target's order."""


class Reason(IntEnum):
    UNKNOWN_SEQUENCE = 0
    OUT_OF_RANGE = 1
    ABSENT = 2
    PARTIAL = 3
    SPLIT = 4


@dataclass
class Mapping:
    """`sources` has a row for each name that the features use; one that names nothing ends at -1."""

    sources: Sequences
    targets: Sequences
    blocks: Blocks
    advice: str
    """Names that would have been found."""
    chained: bool = True
    """False if each block under a feature is to give a row."""

    def __post_init__(self) -> None:
        usable = (self.blocks.target != NO_TARGET) & (self.blocks.length > 0)
        source, start, length, target, target_start, reverse = (column[usable] for column in self.blocks)
        on_track = np.where(reverse, -target_start - length, target_start)
        count = len(self.sources.names)
        self._runs = Runs(count, source, start, start + length, 2 * target + reverse, on_track, chained=self.chained)

    @cached_property
    def _coverage(self) -> Coverage:
        source, start, length = self.blocks[:3]
        return Coverage(len(self.sources.names), source, start, start + length)

    def copies(self, features: Intervals, min_match: float) -> Iterator[tuple[int, Copies]]:
        """A batch at a time, since a few features can have very many; each with the feature that it stops before."""
        bases = features.sums(features.end - features.start)
        needed = self._needed(bases, min_match)
        source, offsets, start, end, *thick = features
        # A feature without bases goes with the base after it, or failing that with the one before.
        side = np.zeros(len(bases), np.int64)
        if len(empty := np.flatnonzero(bases == 0)):
            start, end, part = start.copy(), end.copy(), offsets[empty]
            follows = self._covered(source[empty], start[part], start[part] + 1) > 0
            side[empty] = np.where(follows, 1, -1)
            start[part] -= ~follows
            end[part] += follows
        done = 0
        while done < len(bases):
            done, columns, parts = self._runs.copies(source, needed, offsets, start, end, thick[0], thick[1], done)
            yield done, _copies(columns, parts, bases, side)

    def reasons(self, features: Intervals, min_match: float) -> tuple[Ints, np.ndarray]:
        """Why these features have no copy, and the share of their bases that the target has."""
        bases = features.sums(features.end - features.start)
        source = np.repeat(features.source, np.diff(features.offsets))
        covered = features.sums(self._covered(source, features.start, features.end))
        start, end = features.start[features.offsets[:-1]], features.end[features.offsets[1:] - 1]
        low, high = self.sources.start[features.source], self.sources.end[features.source]
        conditions = [high < 0, covered >= self._needed(bases, min_match), (start < low) | (end > high), covered == 0]
        reasons = [Reason.UNKNOWN_SEQUENCE, Reason.SPLIT, Reason.OUT_OF_RANGE, Reason.ABSENT]
        return np.select(conditions, reasons, Reason.PARTIAL), covered / np.maximum(bases, 1)

    def _needed(self, bases: Ints, min_match: float) -> Ints:
        share = min_match * (1 - 1e-15) if self.chained else 0  # 0.07 * 100 is a little above 7
        return np.clip(np.ceil(share * bases).astype(np.int64), 1, np.maximum(bases, 1))

    def _covered(self, source: Ints, start: Ints, end: Ints) -> Ints:
        return self._coverage.before(source, end) - self._coverage.before(source, start)


def _copies(columns: Ints, parts: Ints, bases: Ints, side: Ints) -> Copies:
    """`side` is 1 for an empty feature that was lifted as the base after it, and -1 as the one before."""
    feature, track, matched, counts, source_start, source_end, start, end, thick_start, thick_end = columns
    reverse, offsets, (part_start, part_end) = track % 2 == 1, offsets_of(counts), parts
    if side.any():
        after, before = side[feature] > 0, side[feature] < 0
        start, end = start + before, end - after
        source_start, source_end = source_start + before, source_end - after
        part_start[offsets[:-1]] += before
        part_end[offsets[:-1]] -= after
    if reverse.any():
        turned, order = np.repeat(reverse, counts), np.arange(offsets[-1])
        order = np.where(turned, np.repeat(offsets[:-1] + offsets[1:] - 1, counts) - order, order)
        part_start, part_end = _on_forward_strand(part_start[order], part_end[order], turned)
        start, end = _on_forward_strand(start, end, reverse)
        thick_start, thick_end = _on_forward_strand(thick_start, thick_end, reverse)
    match = matched / np.maximum(bases[feature], 1)
    inner = source_start, source_end, thick_start, thick_end, offsets, part_start, part_end
    return Copies(feature, track >> 1, reverse, start, end, match, *inner)


def _on_forward_strand(start: Ints, end: Ints, reverse: Mask) -> tuple[Ints, Ints]:
    return np.where(reverse, -end, start), np.where(reverse, -start, end)
