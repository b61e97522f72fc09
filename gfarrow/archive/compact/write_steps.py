"""`steps` as the tables `phrases` and `path_phrases`."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.archive.compact.schema import PATH_PHRASES, PHRASES
from gfarrow.core.arrays import Ids, Ints, arrow, numpy, offsets_of, ranges
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Held, Spool
from gfarrow.graph.handles import Positions
from gfarrow.graph.phrase_loops import PhraseCutter, Phrases
from gfarrow.graph.phrases import moves_between

MEAN_STEPS = 48
STRETCH_PHRASES = 128
# The units that a query decodes, and how many of them make a part.
GROUP_STEPS, GROUP_PHRASES = 1 << 18, 1 << 15
PART_GROUPS = 16
# A row's bounds are rounded outward to this, so that most are those of the row before.
_BOUND = 1023
# The cutter numbers its phrases in 32 bits, and each takes over 24 bytes.
_MOST_BYTES = 1 << 36
_BATCH_STEPS = 1 << 20

RowGroups = Callable[[], list[pa.Table]]


class _Dictionary:
    """The phrases that were found before memory ran out or the input ended, and their occurrences."""

    def __init__(self, cutter: PhraseCutter, occurrences: list[Held]) -> None:
        first_ids, offsets = cutter.phrases()
        self.order = np.argsort(first_ids, kind="stable")
        self.first_ids, self.sizes = first_ids[self.order], np.diff(offsets)[self.order]
        cuts = np.flatnonzero(np.diff(offsets_of(self.sizes)[:-1] // GROUP_STEPS, prepend=-1))
        self.groups = list(pairwise([*cuts.tolist(), len(self.order)]))
        self.occurrences = occurrences
        self.moves: Callable[[int], Ids] = lambda group: cutter.moves_of(self.order[slice(*self.groups[group])])

    def set_aside(self, spool: Spool) -> None:
        held = [spool.keep(pa.record_batch({"moves": arrow(self.moves(group))})) for group in range(len(self.groups))]
        self.moves = lambda group: numpy(spool.load(held[group])["moves"])


class StepWriter:
    """Is shown every batch of a graph, where a path comes before its steps, and then gives the row groups to write."""

    def __init__(self, settings: Settings) -> None:
        self._budget = min(settings.table_memory, _MOST_BYTES)
        self._spool, self._disk = Spool(settings.scratch_memory), Spool(0)
        self._cutter, self._occurrences = PhraseCutter(MEAN_STEPS), list[Held]()
        self._dictionaries: list[_Dictionary] = []
        self._ids, self._lengths = [np.empty(0, np.int32)], [np.empty(0, np.int64)]
        self._path_sizes = [np.empty(0, np.int64)]
        self._starts, self._expected = [np.empty(0, np.int64)], 0
        self.steps = 0
        self.blunt = True
        """Whether each step starts where the one before it ends. It is final once the row groups have been made."""

    def add(self, table: str, batch: pa.RecordBatch) -> None:
        if table == "segments":
            self._ids.append(numpy(batch["segment_id"]).copy())
            self._lengths.append(numpy(batch["length"], -1).copy())
        elif table == "links":
            self.blunt = self.blunt and pc.all(pc.equal(batch["overlap"], "0M"), min_count=0).as_py()
        elif table == "paths":
            no_shift = pc.match_substring_regex(batch["overlaps"], r"^(0M|\*)(,(0M|\*))*$")
            self.blunt = self.blunt and pc.all(no_shift, min_count=0).as_py()
            self._path_sizes.append(sizes := numpy(batch["n_steps"]).copy())
            self._starts.append(self._expected + offsets_of(sizes)[:-1][sizes > 0])
            self._expected += int(sizes.sum())
        elif table == "steps":
            for start in range(0, len(batch), _BATCH_STEPS):
                self._cut(batch.slice(start, _BATCH_STEPS))

    def _cut(self, steps: pa.RecordBatch) -> None:
        ahead = self._starts[0] if len(self._starts) == 1 else np.concatenate(self._starts)
        count = int(np.searchsorted(ahead, self.steps + len(steps)))
        reverse, jump = (numpy(steps[name]).view(np.uint8) for name in ("reverse", "jump"))
        self._keep(self._cutter.cut(numpy(steps["segment_id"]), reverse, jump, ahead[:count] - self.steps))
        self._starts, self.steps = [ahead[count:]], self.steps + len(steps)
        self.blunt = self.blunt and not steps["jump"].true_count
        if self._cutter.nbytes > self._budget:
            self._end_dictionary().set_aside(self._disk)

    def _keep(self, occurrences: Ints) -> None:
        self._occurrences.append(self._spool.keep(pa.record_batch({"occurrences": arrow(occurrences)})))

    def _end_dictionary(self) -> _Dictionary:
        self._keep(self._cutter.flush())
        self._dictionaries.append(_Dictionary(self._cutter, self._occurrences))
        self._cutter, self._occurrences = PhraseCutter(MEAN_STEPS), []
        return self._dictionaries[-1]

    def parts(self, write: Callable[[str, Iterator[RowGroups]], None]) -> None:
        """Calls `write` with a table's next parts, which it may make on any thread, until there are no more."""
        self._end_dictionary()
        if not self.steps:
            return
        index = Positions(np.concatenate(self._ids))
        lengths = np.append(np.concatenate(self._lengths).take(index.rows), -1)
        self._ids, self._lengths = [], []
        paths = offsets_of(np.concatenate(self._path_sizes))
        # So that no path's sum can pass what step_positions counts to.
        lengths[lengths > min(1 << 44, (1 << 60) // int(np.diff(paths).max()))] = -1
        tables = _Tables(index, lengths, paths)
        while self._dictionaries:
            dictionary = self._dictionaries.pop(0)
            write("phrases", tables.phrases(dictionary))
            write("path_phrases", tables.path_phrases(dictionary, self._chunks(dictionary)))
        self.blunt = self.blunt and tables.all_known

    def _chunks(self, dictionary: _Dictionary) -> Iterator[Ints]:
        """Its occurrences, a row group at a time."""
        rest = np.empty(0, np.int64)
        for held in dictionary.occurrences:
            rest = np.append(rest, numpy(self._spool.load(held)["occurrences"]))
            while len(rest) >= GROUP_PHRASES:
                yield rest[:GROUP_PHRASES]
                rest = rest[GROUP_PHRASES:]
        if len(rest):
            yield rest


class _Tables:
    """The row groups of one dictionary after another. All of `phrases` must be made before `path_phrases`."""

    def __init__(self, index: Positions, lengths: Ints, paths: Ints) -> None:
        self._index, self._lengths, self._paths = index, lengths, paths
        self._first_phrase = self._row = 0
        self.all_known = True

    def phrases(self, dictionary: _Dictionary) -> Iterator[RowGroups]:
        self._bases, self._low, self._high = np.empty((3, len(dictionary.order)), np.int64)
        groups = range(len(dictionary.groups))
        for start in groups[::PART_GROUPS]:
            yield partial(list, map(partial(self._phrase_group, dictionary), groups[start : start + PART_GROUPS]))

    def _phrase_group(self, dictionary: _Dictionary, group: int) -> pa.Table:
        rows, moves = slice(*dictionary.groups[group]), dictionary.moves(group)
        first_ids, offsets = dictionary.first_ids[rows], offsets_of(dictionary.sizes[rows])
        ids, _ = Phrases(first_ids, offsets, moves).steps(2 * np.arange(len(first_ids)))
        lengths = self._lengths.take(self._index.positions(ids))
        if lengths.min() < 0:
            self.all_known = False
        self._bases[rows] = np.add.reduceat(np.maximum(lengths, 0), offsets[:-1])
        low = self._low[rows] = np.minimum.reduceat(ids, offsets[:-1]) & ~_BOUND
        high = self._high[rows] = np.maximum.reduceat(ids, offsets[:-1]) | _BOUND
        phrase_ids = self._first_phrase + np.arange(rows.start, rows.stop)
        return _table(PHRASES, [phrase_ids, low, high, first_ids], moves, offsets)

    def path_phrases(self, dictionary: _Dictionary, chunks: Iterator[Ints]) -> Iterator[RowGroups]:
        ranks = np.empty_like(dictionary.order)
        ranks[dictionary.order] = np.arange(len(ranks))
        groups: list[pa.Table] = []
        for chunk in chunks:
            phrases = ranks.take(chunk >> 2)
            groups.append(self._stretch_group(phrases, chunk, dictionary.sizes.take(phrases)))
            if len(groups) == 4 * PART_GROUPS:  # they are small, and a query on a segment reads every footer
                yield groups.copy
                groups = []
        if groups:
            yield groups.copy
        self._first_phrase += len(ranks)

    def _stretch_group(self, phrases: Ints, flags: Ints, sizes: Ints) -> pa.Table:
        rows = self._row + offsets_of(sizes)
        self._row, rows = int(rows[-1]), rows[:-1]
        path_ids = np.searchsorted(self._paths, rows, "right") - 1
        steps, jumps = rows - self._paths[path_ids], flags & 2 > 0
        breaks = np.flatnonzero((steps == 0) | jumps | (rows == rows[0]))
        since_break = ranges(np.zeros_like(breaks), np.diff(breaks, append=len(rows)))
        firsts = np.flatnonzero(since_break % STRETCH_PHRASES == 0)
        offsets = np.append(firsts, len(rows))
        columns = [
            path_ids[firsts],
            steps[firsts],
            jumps[firsts],
            np.add.reduceat(self._bases.take(phrases), firsts),
            np.minimum.reduceat(self._low.take(phrases), firsts).astype(np.int32),
            np.maximum.reduceat(self._high.take(phrases), firsts).astype(np.int32),
            self._first_phrase + phrases[firsts],
        ]
        return _table(PATH_PHRASES, columns, moves_between(phrases, flags & 1, offsets), offsets)


def _table(schema: pa.Schema, columns: list[np.ndarray], moves: Ids | Ints, offsets: Ints) -> pa.Table:
    lists = pa.LargeListArray.from_arrays(arrow(offsets), arrow(moves), schema.field("moves").type)
    return pa.table([*map(arrow, columns), lists], schema=schema)
