"""Paths as FASTA records, a few megabases at a time."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import (
    BYTES,
    Bytes,
    Ints,
    Mask,
    arrow,
    concat,
    numpy,
    offsets_and_bytes,
    offsets_of,
    text_array,
    whole,
)
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.extraction.rows import repeated
from gfarrow.formats.base import Piece
from gfarrow.formats.fasta.write import fasta_record, fasta_records
from gfarrow.graph.bases import oriented
from gfarrow.kernels.layout import NO_SHIFT, Layout, Placed
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.sequences.segments import SegmentSequences, SequenceStore, slices_of_weight

MAX_GAP = 10**9


class SpelledPaths:
    """Making one walks the paths, to find their lengths and those that cannot be spelled."""

    def __init__(self, catalog: Catalog, sequences: SegmentSequences) -> None:
        self._file, self._settings = catalog.contents.name, catalog.settings
        self._paths = catalog.relation("paths").table("line", "name")
        if not len(self._paths):
            raise GfarrowError(f"{self._file}: the graph has no paths; without --paths, its segments are written")
        self._layout, self._rows = catalog.shared(Layout), catalog.shared(SegmentIndex).rows
        self._store = SequenceStore((batch for _, batch in sequences.batches()), self._settings.scratch_memory)
        self._segment_lengths = self._store.lengths[self._rows]
        self._lengths = np.zeros(len(self._paths), np.int64)
        self.complete = np.ones(len(self._paths), np.bool_)
        """The paths in which every step has a sequence."""
        for placed in self._layout.placed(self._segment_lengths):
            self._lengths[placed.path_ids] = placed.ends[np.cumsum(placed.sizes) - 1]
            if not placed.known.all() or placed.shifts.max() > MAX_GAP:
                self._check(placed)

    def _check(self, placed: Placed) -> None:
        paths, missing = placed.path_of_steps(), placed.lengths < 0
        self.complete[paths[missing]] = False
        causes = {
            "follows an overlap that is not a CIGAR, or an edge that is not a dovetail": placed.shifts == NO_SHIFT,
            "has an overlap longer than its segment": ~missing & (placed.lengths + placed.shifts < 0),
            f"follows a jump of more than {MAX_GAP:,} bases": placed.shifts > MAX_GAP,
        }
        for cause, where in causes.items():
            if where.any():
                line, name = self._paths.slice(paths[where.argmax()], 1).to_pylist()[0].values()
                step = placed.step_numbers()[where.argmax()] + 1  # from 1, as in findings
                raise GfarrowError(f"{self._file}:{line}: path {name} cannot be spelled: step {step:,} {cause}")

    def fasta(self) -> Iterator[Piece]:
        names, lines = whole(self._paths["name"]), whole(self._paths["line"])
        names = pc.coalesce(names, concat("path_at_line_", lines))
        # Walks with no coordinates may share a name, which records may not.
        names = pc.if_else(arrow(repeated(names)), concat(names, "_at_line_", lines), names)
        names, lengths = names.filter(arrow(self.complete)), self._lengths[self.complete]
        bases = _Tape(ordered_map(lambda steps: _bases(self._store, *steps), self._pieces(), self._settings.threads))
        for some in slices_of_weight(lengths):
            pieces = bases.next(int(lengths[some].sum()))
            if some.stop - some.start == 1:
                yield from fasta_record(names[some.start].as_py(), pieces)
            else:
                text = np.concatenate([np.empty(0, np.uint8), *pieces])
                yield fasta_records(names[some], text_array(offsets_of(lengths[some]), text))

    def _pieces(self) -> Iterator[tuple[Ints, Mask, Ints]]:
        """The store's row, the orientation and the shift of a few steps at a time."""
        for placed in self._layout.placed(self._segment_lengths, self.complete):
            kept = slice(None) if self.complete[placed.path_ids].all() else self.complete[placed.path_of_steps()]
            rows, shifts = self._rows.take(placed.positions[kept]), placed.shifts[kept]
            reverse = numpy(placed.steps["reverse"])[kept]
            for some in slices_of_weight(placed.lengths[kept] + np.maximum(shifts, 0)):
                yield rows[some], reverse[some], shifts[some]


def _bases(store: SequenceStore, rows: Ints, reverse: Mask, shifts: Ints) -> Bytes:
    """[ACG, CGT, A] with shifts [0, -2, 3] -> b"ACGTNNNA"."""
    sequences = oriented(store.take(rows), reverse)
    if shifts.min() < 0:
        sequences = _without_starts(sequences, np.maximum(-shifts, 0))
    if shifts.max() > 0:
        gaps = offsets_of(np.maximum(shifts, 0))
        filler = text_array(gaps, np.full(gaps[-1], ord("N"), np.uint8), BYTES)
        sequences = pc.binary_join_element_wise(filler, sequences.cast(BYTES), pa.scalar(b"", BYTES))
    return offsets_and_bytes(sequences)[1]


def _without_starts(sequences: pa.Array, counts: Ints) -> pa.Array:
    """[ACG, CGT] less [0, 2] -> [ACG, T]: the same bytes are read as ["", ACG, CG, T], and every other one is taken."""
    offsets, bases = offsets_and_bytes(sequences)
    halves = np.repeat(offsets, 2)[:-1]
    halves[1::2] += counts
    return text_array(halves, bases, BYTES).take(arrow(np.arange(1, len(halves), 2)))


class _Tape:
    """Bytes that arrive in pieces of one size and are wanted in another."""

    def __init__(self, pieces: Iterator[Bytes]) -> None:
        self._pieces, self._rest = pieces, np.empty(0, np.uint8)

    def next(self, count: int) -> Iterator[Bytes]:
        while count:
            if not len(self._rest):
                self._rest = next(self._pieces)
            piece, self._rest = self._rest[:count], self._rest[count:]
            count -= len(piece)
            yield piece
