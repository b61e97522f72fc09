"""Paths as FASTA records, a few megabases at a time."""

from collections.abc import Iterator
from typing import NamedTuple, NoReturn

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, arrow, concat, offsets_of, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Piece
from gfarrow.formats.fasta.write import WIDTH
from gfarrow.graph.bases import fasta_text, joined_bases
from gfarrow.kernels.layout import NO_SHIFT, Layout, Placed
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.scan.names import NameIndex
from gfarrow.sequences.segments import SegmentSequences, bounded_slices
from gfarrow.sequences.store import SequenceStore

MAX_GAP = 10**9


class _Chunk(NamedTuple):
    """Consecutive steps, as `joined_bases` takes them, and their records, as `fasta_text` does."""

    handles: Ids
    offsets: Ints
    headers: pa.Array
    stretches: Ints


class PathSequences:
    """Making one goes through the steps, to find the paths' lengths and those whose bases are unknown."""

    def __init__(self, catalog: Catalog, sequences: SegmentSequences) -> None:
        self._file, self._settings = catalog.contents.name, catalog.settings
        self._paths = catalog.relation("paths").table("line", "name")
        if not len(self._paths):
            raise GfarrowError(f"{self._file}: the graph has no paths; without --paths, its segments are written")
        self._layout, rows = catalog.shared(Layout), catalog.shared(SegmentIndex).rows
        batches = (batch["sequence"] for batch in sequences.batches("sequence"))
        store = SequenceStore.of(batches, self._settings.scratch_memory)
        self._data, self._starts, self._segment_lengths = store.data, store.offsets[rows], store.lengths[rows]
        self.complete = np.ones(len(self._paths), np.bool_)
        """The paths in which every step has a sequence."""
        lengths = self._layout.path_lengths(map(self._checked, self._layout.placed(self._segment_lengths)))
        if (unclosed := self.complete & (lengths < 0)).any():
            self._refuse(int(unclosed.argmax()), "the overlap that closes it is unreadable, or longer than its segment")
        self._lengths = lengths * self.complete

    def _checked(self, placed: Placed) -> Placed:
        shifts = placed.shifts
        if placed.known_runs.all() and (shifts is None or shifts.max() <= MAX_GAP):
            return placed
        paths, lengths = placed.batch.path_of_steps(), placed.lengths
        self.complete[paths[lengths < 0]] = False
        if shifts is None:
            return placed
        causes = {
            "follows an overlap that is not a CIGAR, or an edge that is not a dovetail": shifts == NO_SHIFT,
            "has an overlap longer than its segment": (lengths >= 0) & (lengths + shifts < 0),
            f"follows a jump of more than {MAX_GAP:,} bases": shifts > MAX_GAP,
        }
        for cause, where in causes.items():
            if where.any():
                step = placed.batch.step_numbers()[where.argmax()] + 1  # from 1, as in findings
                self._refuse(paths[where.argmax()], f"step {step:,} {cause}")
        return placed

    def _refuse(self, path_id: int, cause: str) -> NoReturn:
        line, name = self._paths.slice(path_id, 1).to_pylist()[0].values()
        raise GfarrowError(f"{self._file}:{line}: path {name} cannot be spelled: {cause}")

    def fasta(self) -> Iterator[Piece]:
        def text(chunk: _Chunk) -> Piece:
            bases = joined_bases(self._data, self._starts, self._segment_lengths, chunk.handles, chunk.offsets)
            return fasta_text(chunk.headers, bases, chunk.stretches, WIDTH).data

        return ordered_map(
            text,
            self._chunks(),
            self._settings.threads,
            weight=lambda chunk: 2 * int(chunk.offsets[-1] - chunk.offsets[0]),
            budget=self._settings.in_flight_memory,
        )

    def _headers(self) -> pa.Array:
        """Each path's header line; empty for one that is left out."""
        names, lines = whole(self._paths["name"]), whole(self._paths["line"])
        names = pc.coalesce(names, concat("path_at_line_", lines))
        # Walks with no coordinates may share a name, which records may not.
        repeated = NameIndex(names).first != np.arange(len(names))
        names = pc.if_else(arrow(repeated), concat(names, "_at_line_", lines), names)
        return pc.if_else(arrow(self.complete), concat(">", names, "\n"), "")

    def _chunks(self) -> Iterator[_Chunk]:
        headers, opened = self._headers(), 0
        for handles, offsets, path_ids, runs in self._runs():
            # The first path may have its header already, and paths with no steps have no run.
            first, stop = min(int(path_ids[0]), opened), int(path_ids[-1]) + 1
            stretches = np.zeros((stop - first, 4), np.int64)
            stretches[path_ids - first] = runs
            lines = pa.concat_arrays([pa.array([""] * (opened - first), headers.type), headers[opened:stop]])
            yield _Chunk(handles, offsets, lines, stretches)
            opened = stop
        rest = headers[opened:]
        yield _Chunk(np.empty(0, np.int32), np.zeros(1, np.int64), rest, np.zeros((len(rest), 4), np.int64))

    def _runs(self) -> Iterator[tuple[Ids, Ints, Ints, Ints]]:
        """The handles and offsets of a few steps at a time, their paths, and the stretch of each of those."""
        for placed in self._layout.placed(self._segment_lengths, self.complete):
            batch = placed.batch
            # The batch's bases are numbered as one sequence, in which each path has its position 0 at `zeros`.
            zeros = offsets_of(placed.run_ends)[:-1]
            offsets = np.append(placed.origin, placed.ends)
            if len(zeros) > 1:
                offsets[1:] += np.repeat(zeros, batch.sizes)
            for steps in bounded_slices(offsets):
                runs = slice(
                    np.searchsorted(batch.offsets, steps.start, "right") - 1, np.searchsorted(batch.offsets, steps.stop)
                )
                bounds = offsets[np.clip(batch.offsets[runs.start : runs.stop + 1], steps.start, steps.stop)]
                before, lengths = bounds[:-1] - zeros[runs], self._lengths[batch.path_ids[runs]]
                sizes = np.clip(lengths - before, 0, np.diff(bounds))
                stretches = np.column_stack([bounds[:-1] - bounds[0], sizes, before, lengths])
                yield placed.handles[steps], offsets[steps.start : steps.stop + 1], batch.path_ids[runs], stretches
