"""Where each step lies on its path.

A step's shift is how far it starts after the end of the step before: negative across an overlap, positive across a
jump. It comes from the path's own overlaps if there is one for each pair of steps, else from the link or the jump.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, numpy, offsets_of, ranges, whole
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.positions import path_offsets, path_runs
from gfarrow.formats.gfa.gfa1.write import paths_with_steps
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.scan.names import NameIndex

UNKNOWN_GAP = 100
"""The bases of a jump whose distance is absent or negative, as in AGP."""
NO_SHIFT = -(1 << 62)
"""Across an overlap that is no CIGAR, or an edge that is no dovetail."""

_STEPS_AT_ONCE = 1 << 16
# Longer segments, gaps and paths count as unknown, so that no sum can pass 64 bits.
_MAX_STEP, _MAX_PATH = 1 << 44, 1 << 62


@dataclass(frozen=True)
class Placed:
    """Consecutive steps: `sizes[i]` of the path `path_ids[i]`. Only the first path can have had steps before."""

    path_ids: Ints
    sizes: Ints
    steps_before: int
    steps: pa.RecordBatch
    positions: Ids
    """In the SegmentIndex."""
    shifts: Ints
    lengths: Ints
    ends: Ints
    known: Mask
    """False from the first step of a path that has no length, or an overlap that is unknown or too long."""

    def path_of_steps(self) -> Ints:
        return np.repeat(self.path_ids, self.sizes)

    def step_numbers(self) -> Ints:
        return ranges(np.append(self.steps_before, np.zeros_like(self.sizes[1:])), self.sizes)


class Layout:
    """Get it with `catalog.shared(Layout)`. After that it runs no SQL."""

    def __init__(self, catalog: Catalog) -> None:
        self._paths, self._steps = catalog.relation("paths"), catalog.relation("steps")
        self._index = catalog.shared(SegmentIndex)
        self.lengths: Ints = numpy(catalog.relation("segments").table("length")["length"], -1).take(self._index.rows)
        """For each position of the SegmentIndex; -1 if unknown."""
        self._links = self._jumps = self._entries = self._named = None
        if not self._steps.rows:
            return
        if (overlaps := catalog.relation("_link_shifts")).rows:
            self._links = _Shifts(overlaps.table(), self._index, 0)
        if catalog.has_rows("jumps"):
            self._jumps = _Shifts(catalog.table("FROM _jump_shifts"), self._index, -1)
        if any(batch["overlaps"].null_count < len(batch) for batch in self._paths.batches("overlaps")):
            self._entries = _Entries(catalog.table("FROM _path_shifts"))
        if "_named_shifts" in catalog.views and catalog.has_rows("_named_edges"):
            self._named = StepValues(catalog.table("FROM _named_shifts"), path_offsets(self._paths))

    def placed(self, lengths: Ints | None = None, wanted: Mask | None = None) -> Iterator[Placed]:
        """Every step, in order. `lengths` replaces the segments' own; paths that are not `wanted` may be skipped."""
        lengths = np.append(self.lengths if lengths is None else lengths, -1)
        lengths[lengths > _MAX_STEP] = -1
        for paths, steps in paths_with_steps(self._paths, self._steps):
            if wanted is None or wanted[numpy(paths["path_id"])].any():
                yield from self._whole_paths(paths, steps, lengths)

    def _whole_paths(self, paths: pa.RecordBatch, steps: pa.Table, lengths: Ints) -> Iterator[Placed]:
        path_ids, offsets = numpy(paths["path_id"]), offsets_of(numpy(paths["n_steps"]))
        entries = self._entries.of_steps(paths, offsets) if self._entries else None
        start, last_node, last_end, last_known = 0, -1, 0, True
        for batch in filter(len, steps.to_batches(_STEPS_AT_ONCE)):
            rows, sizes = path_runs(offsets, start, len(batch))
            rows, sizes = rows[sizes > 0], sizes[sizes > 0]
            before, firsts = start - int(offsets[rows[0]]), offsets_of(sizes)[:-1]
            positions = self._index.positions(numpy(batch["segment_id"]))
            listed = None if entries is None else entries.slice(start, len(batch))
            shifts = self._shifts(batch, positions, last_node, listed)
            if self._named:
                places = self._named.places(self._named.offsets[path_ids[0]] + start + np.arange(len(batch)))
                shifts[places >= 0] = numpy(self._named.values.take(arrow(places[places >= 0])), NO_SHIFT)
            shifts[numpy(batch["jump"]) & (shifts < 0)] = UNKNOWN_GAP
            shifts[firsts[1:] if before else firsts] = 0
            own = lengths.take(positions)
            advances = own + shifts
            bad = (own < 0) | (advances < 0) | (shifts > _MAX_STEP)
            bad[0] |= bool(before) and (not last_known or last_end > _MAX_PATH)
            known = ~bad
            if bad.any():
                advances[bad] = 0
                known = _running_sums(bad.astype(np.int64), firsts) == 0
            advances[0] += last_end if before else 0
            ends = _running_sums(advances, firsts)
            yield Placed(path_ids[rows], sizes, before, batch, positions, shifts, own, ends, known)
            last_node = 2 * int(positions[-1]) + batch["reverse"][-1].as_py()
            start, last_end, last_known = start + len(batch), int(ends[-1]), bool(known[-1])

    def _shifts(self, steps: pa.RecordBatch, positions: Ids, last_node: int, entries: pa.RecordBatch | None) -> Ints:
        shifts, jump = np.zeros(len(steps), np.int64), numpy(steps["jump"])
        if self._links or jump.any():
            nodes = _nodes(positions, numpy(steps["reverse"]))
            pairs = np.append(last_node, nodes[:-1]) << 32 | nodes
            if self._links:
                shifts = self._links.of(pairs)
            shifts[jump] = self._jumps.of(pairs[jump]) if self._jumps else -1
        if entries is not None:
            stated = numpy(entries["shift"].is_valid()) & (numpy(entries["jump"]) == jump)
            shifts = np.where(stated, numpy(entries["shift"]), shifts)
        return shifts


def listed_overlaps(paths: pa.RecordBatch | pa.Table) -> tuple[pa.Array, Mask]:
    """Each path's overlaps as a list, and whether it has one for each pair of steps."""
    lists = pc.split_pattern(whole(paths["overlaps"]), ",")
    return lists, numpy(pc.list_value_length(lists), -2) == numpy(paths["n_steps"]) - 1


class StepValues:
    """A value for some of the steps, from a table of `path_id`, `step` and the value, in that order of rows."""

    def __init__(self, table: pa.Table, offsets: Ints) -> None:
        self.offsets, self.values = offsets, whole(table.column(2))
        self._rows = np.append(offsets[numpy(table["path_id"])] + numpy(table["step"]), offsets[-1])

    def places(self, rows: Ints) -> Ints:
        """Where in `values` each of these rows of `steps` is, or -1."""
        places = np.searchsorted(self._rows, rows)
        return np.where(self._rows.take(places) == rows, places, -1)


class _Shifts:
    """The shift between two oriented segments. A record in the direction of travel wins over a complement."""

    def __init__(self, records: pa.Table, index: SegmentIndex, default: int) -> None:
        one, other = (
            _nodes(index.positions(numpy(records[f"{side}_id"])), numpy(records[f"{side}_reverse"]))
            for side in ("from", "to")
        )
        pairs = np.concatenate([one << 32 | other, (other ^ 1) << 32 | (one ^ 1)])
        self._pairs, rows = np.unique(np.append(pairs, np.iinfo(np.int64).max), return_index=True)
        self._values = np.concatenate([*(numpy(records[way], NO_SHIFT) for way in ("forward", "backward")), [default]])[
            rows
        ]
        self._default = default

    def of(self, pairs: Ints) -> Ints:
        rows = np.searchsorted(self._pairs, pairs)
        return np.where(self._pairs.take(rows) == pairs, self._values.take(rows), self._default)


class _Entries:
    """The meaning of each distinct entry in the paths' overlaps."""

    def __init__(self, table: pa.Table) -> None:
        self._index = NameIndex(whole(table["entry"]))
        self._meanings = pa.record_batch({name: whole(table[name]) for name in ("shift", "jump")})

    def of_steps(self, paths: pa.RecordBatch, offsets: Ints) -> pa.RecordBatch | None:
        """`shift` and `jump` for each step of these paths; null where the path does not say."""
        lists, usable = listed_overlaps(paths)
        if not usable.any():
            return None
        rows = np.full(offsets[-1], -1, np.int32)
        entries = lists.filter(arrow(usable)).flatten()
        rows[ranges(offsets[:-1][usable] + 1, np.diff(offsets)[usable] - 1)] = self._index.find(entries)
        return self._meanings.take(arrow(rows, rows >= 0))


def _nodes(positions: Ids, reverse: Mask) -> Ints:
    """Oriented segments as numbers, whose lowest bit is the orientation."""
    nodes: Ints = positions * np.int64(2) + reverse
    return nodes


def _running_sums(values: Ints, firsts: Ints) -> Ints:
    """[1, 2, 3, 4], starting anew at [0, 2] -> [1, 3, 3, 7]. It changes `values`."""
    if len(firsts) > 1:
        values[firsts[1:]] -= np.add.reduceat(values, firsts)[:-1]
    return np.cumsum(values, out=values)
