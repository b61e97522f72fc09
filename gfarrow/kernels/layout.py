"""Where each step lies on its path.

A step's shift is how far it starts after the end of the step before: negative across an overlap, positive across a
jump. It comes from the path's own overlaps if there is one for each pair of steps, else from the link or the jump.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, numpy, ranges, whole
from gfarrow.core.lazy import cached_property
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.coordinates import step_ends
from gfarrow.graph.steps import StepBatch, path_offsets, step_batches
from gfarrow.kernels.segment_index import SegmentIndex, blunt_index, segment_lengths
from gfarrow.scan.names import NameIndex

UNKNOWN_GAP = 100
"""The bases of a jump whose distance is absent or negative, as in AGP."""
NO_SHIFT = -(1 << 62)
"""Across an overlap that is no CIGAR, or an edge that is no dovetail."""

_STEPS_AT_ONCE = 1 << 18
_MAX_PATH = 1 << 62
_NONE = np.empty(0, np.int64)


@dataclass(frozen=True)
class Placed:
    """A batch of steps with their coordinates."""

    batch: StepBatch
    handles: Ids
    shifts: Ints | None
    """None if all are 0."""
    origin: int
    """Where the step before the batch ends, if it is of the same path; else 0."""
    ends: Ints
    known_steps: Ints
    """For each run, the steps before the first that has no length, or an overlap that is unknown or too long."""
    segment_lengths: Ints
    """For each position, and then -1."""

    @cached_property
    def positions(self) -> Ids:
        return self.handles >> 1

    @property
    def lengths(self) -> Ints:
        return self.segment_lengths.take(self.positions)

    @property
    def starts(self) -> Ints:
        return self.ends - self.lengths

    @property
    def known_runs(self) -> Mask:
        complete: Mask = self.known_steps == self.batch.sizes
        return complete

    @cached_property
    def known(self) -> Mask:
        """Whether each step's start and end mean anything."""
        known, lost = np.ones(len(self.ends), np.bool_), self.batch.sizes - self.known_steps
        known[ranges(self.batch.offsets[1:] - lost, lost)] = False
        return known

    @property
    def run_ends(self) -> Ints:
        return self.ends[self.batch.offsets[1:] - 1]


class Layout:
    """Get it with `catalog.shared(Layout)`. After that it runs no SQL."""

    def __init__(self, catalog: Catalog) -> None:
        self._paths, self._steps = catalog.relation("paths"), catalog.relation("steps")
        self._offsets, self._index = path_offsets(self._paths), catalog.shared(SegmentIndex)
        self._lengths, self._threads = catalog.shared(segment_lengths), catalog.settings.threads
        self._links = self._jumps = self._entries = self._named = None
        if not self._steps.rows or blunt_index(catalog):
            return
        if (overlaps := catalog.relation("_link_shifts")).rows:
            self._links = _Connections(overlaps.table(), self._index, 0)
        if catalog.has_rows("jumps"):
            self._jumps = _Connections(catalog.table("FROM _jump_shifts"), self._index, -1)
        if any(batch["overlaps"].null_count < len(batch) for batch in self._paths.batches("overlaps")):
            self._entries = _Entries(catalog.table("FROM _path_shifts"))
        if "_named_shifts" in catalog.views and catalog.has_rows("_named_edges"):
            path_ids, steps, shifts = catalog.table("FROM _named_shifts").columns
            self._named = self._offsets[numpy(path_ids)] + numpy(steps), numpy(shifts, NO_SHIFT)

    def placed(self, lengths: Ints | None = None, wanted: Mask | None = None) -> Iterator[Placed]:
        """Every step, in order. `lengths` replaces the segments' own; paths that are not `wanted` may be skipped."""
        lengths = np.append(self._lengths if lengths is None else lengths, -1)

        def place(batch: StepBatch, entries: tuple[Ints, Ints], named: tuple[Ints, Ints]) -> Placed:
            """As if the batch began a path, so that it need not wait for the one before."""
            handles, shifts = batch.handles(self._index), self._shifts(batch, entries, named)
            return Placed(batch, handles, shifts, 0, *step_ends(lengths, handles, shifts, batch.offsets), lengths)

        end, known = 0, True
        for placed in ordered_map(lambda work: place(*work), self._batches(wanted), self._threads):
            if placed.batch.steps_before:
                first_run = placed.ends[: placed.batch.offsets[1]]
                if known and end <= _MAX_PATH:
                    first_run += end
                else:
                    first_run[:], placed.known_steps[0] = end, 0
                placed = replace(placed, origin=end)
            end, known = int(placed.ends[-1]), placed.known_steps[-1] == placed.batch.sizes[-1]
            yield placed

    def _batches(self, wanted: Mask | None) -> Iterator[tuple[StepBatch, tuple[Ints, Ints], tuple[Ints, Ints]]]:
        """Each batch, with the entries of its paths' own overlaps, and the shifts of the edges that they name."""
        entries = _StepValues(self._entries.of_steps(self._paths, self._offsets) if self._entries else ())
        named = _StepValues([self._named] if self._named else ())
        for batch in step_batches(self._steps, self._offsets, _STEPS_AT_ONCE, wanted):
            if wanted is None or wanted[batch.path_ids].any():
                yield batch, entries.within(batch), named.within(batch)

    def path_lengths(self, batches: Iterable[Placed]) -> Ints:
        """From all the batches of `placed`; -1 if unknown. A circular path has its closing overlap only once."""
        lengths, last_lengths = np.zeros((2, self._paths.rows), np.int64)
        firsts, lasts = np.full((2, self._paths.rows), -1, np.int32)
        for placed in batches:
            batch = placed.batch
            lengths[batch.path_ids] = np.where(placed.known_runs, placed.run_ends, -1)
            if self._links:
                firsts[batch.path_ids[1 if batch.steps_before else 0 :]] = placed.handles[batch.path_starts]
                lasts[batch.path_ids] = handles = placed.handles[batch.offsets[1:] - 1]
                last_lengths[batch.path_ids] = placed.segment_lengths[handles >> 1]
        # The complement's shift is by the bases of the last step, whose end is what repeats the path's start.
        if self._links and (closing := self._links.shifts(firsts ^ 1, lasts ^ 1)).any():
            closing *= np.concatenate(
                [_circular(batch) for batch in self._paths.batches("n_steps", "overlaps", "tags")]
            )
            return np.where((lengths < 0) | (last_lengths + closing < 0), -1, lengths + closing)
        return lengths

    def _shifts(self, batch: StepBatch, entries: tuple[Ints, Ints], named: tuple[Ints, Ints]) -> Ints | None:
        if not (self._links or len(entries[0]) or len(named[0]) or batch.steps["jump"].true_count):
            return None
        (tails, heads), jump = batch.pairs(self._index), batch.jump
        shifts = self._links.shifts(tails, heads) if self._links else np.zeros(len(batch), np.int64)
        shifts[jump] = self._jumps.shifts(tails[jump], heads[jump]) if self._jumps else -1
        if self._entries:
            steps, rows = entries
            applies = self._entries.is_jump[rows] == jump[steps]
            if self._links and (one_sided := self._entries.one_sided[rows]).any():
                applies &= ~one_sided | (self._links.adjacency.between(tails[steps], heads[steps]) < 0)
            shifts[steps[applies]] = self._entries.shifts[rows[applies]]
        shifts[named[0]] = named[1]
        shifts[jump & (shifts < 0)] = UNKNOWN_GAP
        shifts[batch.path_starts] = 0
        return shifts


def listed_overlaps(paths: pa.RecordBatch | pa.Table) -> tuple[pa.Array, Mask]:
    """Each path's overlaps as a list, and whether it has one for each pair of steps."""
    lists = pc.split_pattern(whole(paths["overlaps"]), ",")
    return lists, numpy(pc.list_value_length(lists), -2) == numpy(paths["n_steps"]) - 1


def _circular(paths: pa.RecordBatch) -> Mask:
    """The paths that say so: by the tag TP, or else by an overlap for each step."""
    circular, linear = (
        numpy(pc.match_substring_regex(paths["tags"], f"(^|\t)TP:Z:{kind}(\t|$)")) for kind in ("circular", "linear")
    )
    closed = numpy(pc.count_substring(paths["overlaps"], ","), -2) + 1 == numpy(paths["n_steps"])
    stated: Mask = circular | closed & ~linear
    return stated


class _Connections:
    """Links or jumps, with the shift across each in both directions."""

    def __init__(self, records: pa.Table, index: SegmentIndex, default: int) -> None:
        self.adjacency = index.adjacency([records])
        both_ways = np.column_stack([numpy(records[way], NO_SHIFT) for way in ("forward", "backward")])
        self._shifts = np.append(both_ways, default)

    def shifts(self, tails: Ids, heads: Ids) -> Ints:
        return self._shifts.take(self.adjacency.between(tails, heads))


class _Entries:
    """The meaning of each distinct entry in the paths' overlaps that states a shift."""

    def __init__(self, table: pa.Table) -> None:
        self._index = NameIndex(whole(table["entry"]))
        self.shifts, self.is_jump, self.one_sided = (numpy(table[name]) for name in ("shift", "jump", "one_sided"))

    def of_steps(self, all_paths: Relation, offsets: Ints) -> Iterator[tuple[Ints, Ints]]:
        """For each batch of paths, the rows of `steps` that have such an entry, and which it is."""
        for paths in all_paths.batches("path_id", "n_steps", "overlaps") if len(self.shifts) else ():
            lists, usable = listed_overlaps(paths)
            if usable.any():
                steps = ranges(offsets[numpy(paths["path_id"])[usable]] + 1, numpy(paths["n_steps"])[usable] - 1)
                entries = self._index.find(lists.filter(arrow(usable)).flatten()).astype(np.int64)
                yield steps[entries >= 0], entries[entries >= 0]


class _StepValues:
    """Numbers for some rows of `steps`. They arrive in order, and are handed out by the batch."""

    def __init__(self, chunks: Iterable[tuple[Ints, Ints]]) -> None:
        self._chunks = iter(chunks)
        self._chunk = next(self._chunks, None)

    def within(self, batch: StepBatch) -> tuple[Ints, Ints]:
        """The steps of the batch that have one, and theirs. Batches must come in order."""
        steps = values = _NONE
        while self._chunk is not None:
            rows, numbers = self._chunk
            low, high = np.searchsorted(rows, [batch.start, batch.start + len(batch)])
            steps, values = np.append(steps, rows[low:high] - batch.start), np.append(values, numbers[low:high])
            if high < len(rows):
                break
            self._chunk = next(self._chunks, None)
        return steps, values
