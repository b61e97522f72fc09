"""`steps` from `phrases` and `path_phrases`, which are also its index."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
import pyarrow as pa

from gfarrow.archive.compact.stored import Ranges, RowGroup, StoredTable, may_hold, naming
from gfarrow.core.arrays import Ids, Ints, Mask, allocate, arrow, numpy, offsets_of, ranges, whole
from gfarrow.core.relation import Bounds, Relation
from gfarrow.core.settings import Settings
from gfarrow.core.store import joined
from gfarrow.graph.phrase_loops import Phrases
from gfarrow.graph.phrases import Stretches, occurrences_of
from gfarrow.graph.steps import BATCH_STEPS

_TOGETHER, _LISTS_TOGETHER = 8, 3
_PLACES = ("step", "path_start", "path_end")
_COLUMNS = ("path_id", "step", "jump", "bases", "low_id", "high_id", "first_phrase", "moves")


class StoredSteps:
    """A StepIndex."""

    def __init__(
        self, name: str, phrases: StoredTable, stretches: StoredTable, paths: Relation, blunt: bool, settings: Settings
    ) -> None:
        self._name, self._phrases, self._stretches, self._paths = name, phrases, stretches, paths
        self.blunt, self._budget = blunt, settings.table_memory
        self._all_phrases: Phrases | None = None
        self._loading = threading.Lock()

    def read(self, columns: Sequence[str], bounds: Mapping[str, Bounds] | None = None) -> Iterator[pa.RecordBatch]:
        for stretches in self.stretches(bounds or {}):
            yield from (batch.columns(columns) for batch in stretches.batches(BATCH_STEPS))

    def path_lengths(self) -> Ints:
        lengths = np.zeros(self._paths.rows, np.int64)
        with naming(self._name):
            for rows in self._stretches.read(self._stretches.row_groups(), ("path_id", "bases"), _same, _TOGETHER):
                np.add.at(lengths, numpy(rows["path_id"]), numpy(rows["bases"]))
        return lengths

    def stretches(self, bounds: Mapping[str, Bounds], *, placed: bool = False) -> Iterator[Stretches]:
        with naming(self._name):
            if not bounds:
                yield from self._every_stretch()
                return
            chosen = list(self._chosen(bounds, placed or not bounds.keys().isdisjoint(_PLACES)))
            phrases, numbers = self._phrases_of([occurrences for _, occurrences in chosen])
            for (rows, _), occurrences in zip(chosen, numbers, strict=True):
                yield self._checked(phrases, rows, occurrences)

    def _every_stretch(self) -> Iterator[Stretches]:
        starts, groups = _Starts(), self._stretches.row_groups()
        decoded = self._stretches.read(groups, _COLUMNS, lambda rows: (rows, _occurrences(rows)), _LISTS_TOGETHER)
        for rows, occurrences in decoded:
            yield self._checked(self._every_phrase(), starts.added(rows), occurrences)

    def _chosen(self, bounds: Mapping[str, Bounds], placed: bool) -> Iterator[tuple[pa.Table, Ints]]:
        """The rows that may have steps within `bounds`, and their occurrences."""
        on_paths = {name: bounds[name] for name in bounds.keys() & {"path_id"}}

        def on_segments(ranges: Ranges) -> bool:
            known = "segment_id" in bounds and "low_id" in ranges and "high_id" in ranges
            return not known or bool(bounds["segment_id"].meet(ranges["low_id"][0], ranges["high_id"][1]))

        groups = self._stretches.row_groups(lambda some: may_hold(some, on_paths) and on_segments(some))
        if not groups:
            return
        if placed and "segment_id" in bounds:
            # A stretch's start is the sum of those before it on its path, whatever their segments.
            ends = Bounds.of(frozenset(group.ranges["path_id"][0] for group in groups))
            before = self._stretches.row_groups(partial(may_hold, bounds={"path_id": ends}))
            groups = [group for _, group in sorted({group[:2]: group for group in (*groups, *before)}.items())]
        index = pa.concat_tables(self._stretches.read(groups, _COLUMNS[:-1], _same, _TOGETHER))
        index = _Starts().added(index)
        inside = self._inside(index, bounds, placed)
        offsets = offsets_of(np.array([group.rows for group in groups]))
        needed = np.flatnonzero(np.add.reduceat(inside, offsets[:-1]))
        rows, done = ranges(offsets[needed], np.diff(offsets)[needed]), 0
        for moves in self._stretches.read([groups[n] for n in needed], ["moves"], _same, _TOGETHER):
            some, done = rows[done : done + len(moves)], done + len(moves)
            taken = np.flatnonzero(inside[some])
            found = index.take(arrow(some[taken])).append_column("moves", moves["moves"].take(arrow(taken)))
            yield found, _occurrences(found)

    def _inside(self, index: pa.Table, bounds: Mapping[str, Bounds], placed: bool) -> Mask:
        path_ids, steps, starts = (numpy(index[name]) for name in ("path_id", "step", "start"))
        extents = {"path_id": (path_ids, path_ids), "segment_id": (numpy(index["low_id"]), numpy(index["high_id"]))}
        if placed:
            last_steps = np.full(len(steps), np.iinfo(np.int64).max)
            last_steps[:-1] = np.where(path_ids[1:] == path_ids[:-1], steps[1:] - 1, last_steps[:-1])
            extents["step"] = steps, last_steps
        if placed and self.blunt:
            extents["path_start"] = extents["path_end"] = starts, starts + numpy(index["bases"])
        inside = np.ones(len(index), np.bool_)
        for name in bounds.keys() & extents.keys():
            inside &= bounds[name].meet(*extents[name])
        return inside

    def _phrases_of(self, occurrences: list[Ints]) -> tuple[Phrases, list[Ints]]:
        """At least the phrases that occur, and the occurrences by their numbers among those."""
        if self._all_phrases is not None:
            return self._all_phrases, occurrences
        used = np.zeros(self._phrases.rows, np.bool_)
        for some in occurrences:
            used[some >> 1] = True

        def wanted(ranges: Ranges) -> bool:
            low, high = ranges.get("phrase_id", (0, len(used)))
            return bool(used[low : high + 1].any())

        groups = self._phrases.row_groups(wanted)
        sizes = np.array([group.rows for group in groups], np.int64)
        if 2 * sizes.sum() > self._phrases.rows:
            return self._every_phrase(), occurrences
        firsts = np.array([group.ranges["phrase_id"][0] for group in groups], np.int64)
        shifts = 2 * (firsts - offsets_of(sizes)[:-1])
        numbers = [some - shifts.take(np.searchsorted(firsts, some >> 1, "right") - 1) for some in occurrences]
        return self._loaded(groups), numbers

    def _every_phrase(self) -> Phrases:
        with self._loading:
            if self._all_phrases is None:
                self._all_phrases = self._loaded(self._phrases.row_groups())
            return self._all_phrases

    def _loaded(self, groups: list[RowGroup]) -> Phrases:
        first_ids, sizes = [np.empty(0, np.int32)], [np.empty(0, np.int64)]

        def parts() -> Iterator[Ids]:
            for rows in self._phrases.read(groups, ("first_id", "moves"), _same, _LISTS_TOGETHER):
                offsets, moves = _lists(rows["moves"])
                first_ids.append(numpy(rows["first_id"]))
                sizes.append(np.diff(offsets))
                yield moves

        count = sum(group.values for group in groups)
        if 4 * count > self._budget:
            moves = joined((part.view(np.uint8) for part in parts()), 1).view(np.int32)
        else:
            moves, done = allocate(count, np.int32), 0
            for part in parts():
                moves[done : done + len(part)], done = part, done + len(part)
        return Phrases(np.concatenate(first_ids), offsets_of(np.concatenate(sizes)), moves)

    def _checked(self, phrases: Phrases, rows: pa.Table, occurrences: Ints) -> Stretches:
        path_ids, steps, jumps, starts = (numpy(rows[name]) for name in ("path_id", "step", "jump", "start"))
        for numbers, count in (occurrences, 2 * len(phrases)), (path_ids, self._paths.rows):
            if len(numbers) and not 0 <= numbers.min() <= numbers.max() < count:
                raise ValueError("path_phrases refers to a phrase or a path that is not there")
        return Stretches(phrases, occurrences, _lists(rows["moves"])[0], path_ids, steps, jumps, starts)


class _Starts:
    """Is shown every stretch of some paths, in order."""

    def __init__(self) -> None:
        self._end = 0

    def added(self, rows: pa.Table) -> pa.Table:
        """`rows` with the column `start`, the base at which each starts."""
        sums = self._end + offsets_of(numpy(rows["bases"]))
        opens = np.flatnonzero(numpy(rows["step"]) == 0)
        sums -= np.repeat(np.append(0, sums[opens]), np.diff(opens, prepend=0, append=len(sums)))
        self._end = int(sums[-1])
        return rows.append_column("start", arrow(sums[:-1]))


def _same(rows: pa.Table) -> pa.Table:
    return rows


def _lists(column: pa.ChunkedArray) -> tuple[Ints, np.ndarray]:
    lists = whole(column)
    offsets = numpy(lists.offsets).astype(np.int64)
    return offsets - offsets[0], numpy(lists.values)[offsets[0] : offsets[-1]]


def _occurrences(rows: pa.Table) -> Ints:
    offsets, moves = _lists(rows["moves"])
    return occurrences_of(numpy(rows["first_phrase"]), moves, offsets)
