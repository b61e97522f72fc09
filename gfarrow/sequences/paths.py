"""Paths as FASTA records, a few megabases at a time."""

from collections.abc import Iterator
from typing import NamedTuple, NoReturn

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, arrow, concat, offsets_and_bytes, offsets_of, whole
from gfarrow.core.batches import bounded_slices
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.fasta.write import WIDTH
from gfarrow.graph.bases import fasta_text, joined_bases
from gfarrow.kernels.layout import NO_SHIFT, Layout, Placed
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.scan.names import NameIndex
from gfarrow.sequences import segments
from gfarrow.sequences.segments import SegmentSequences
from gfarrow.sequences.store import SequenceStore

MAX_GAP = 10**9


class _Chunk(NamedTuple):
    """Some steps of a batch, few enough to hold the bases of."""

    placed: Placed
    steps: slice
    runs: slice
    offsets: Ints | None
    """Of the whole batch, if they have been needed already."""
    bases: int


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

    def fasta(self) -> Iterator[Buffer]:
        headers, settings = self._headers(), self._settings

        def with_headers() -> Iterator[tuple[_Chunk | None, pa.Array]]:
            """Each chunk, with the headers that are due before its end. Paths with no steps are in no chunk."""
            written = 0
            for placed in self._layout.placed(self._segment_lengths, self.complete):
                for chunk in _chunks(placed):
                    stop = int(placed.batch.path_ids[chunk.runs.stop - 1]) + 1
                    yield chunk, headers[written:stop]
                    written = stop
            yield None, headers[written:]

        return ordered_map(
            lambda work: self._text(*work),
            with_headers(),
            settings.threads,
            weight=lambda work: 2 * work[0].bases if work[0] else 0,
            budget=settings.in_flight_memory,
        )

    def _text(self, chunk: _Chunk | None, headers: pa.Array) -> Buffer:
        if chunk is None:
            return offsets_and_bytes(headers)[1].data
        placed, steps, runs, offsets, _ = chunk
        batch, offsets = placed.batch, _base_offsets(placed) if offsets is None else offsets
        own_offsets = offsets[steps.start : steps.stop + 1]
        bases = joined_bases(self._data, self._starts, self._segment_lengths, placed.handles[steps], own_offsets)

        path_ids = batch.path_ids[runs]
        bounds = offsets[batch.offsets[runs.start : runs.stop + 1].clip(steps.start, steps.stop)]
        before, lengths = bounds[:-1] - offsets_of(placed.run_ends)[runs], self._lengths[path_ids]
        sizes = (lengths - before).clip(0, np.diff(bounds))  # less, where a circular path closes or one is left out
        # A row for each header, after one for the path whose header is already written.
        stretches = np.zeros((len(headers) + 1, 4), np.int64)
        stretches[path_ids - path_ids[-1] - 1] = np.column_stack([bounds[:-1] - bounds[0], sizes, before, lengths])
        return fasta_text(pa.concat_arrays([pa.array([""], headers.type), headers]), bases, stretches, WIDTH).data

    def _headers(self) -> pa.Array:
        """Each path's header line; empty for one that is left out."""
        names, lines = whole(self._paths["name"]), whole(self._paths["line"])
        names = pc.coalesce(names, concat("path_at_line_", lines))
        # Walks with no coordinates may share a name, which records may not.
        repeated = NameIndex(names).first != np.arange(len(names))
        names = pc.if_else(arrow(repeated), concat(names, "_at_line_", lines), names)
        return pc.if_else(arrow(self.complete), concat(">", names, "\n"), "")


def _chunks(placed: Placed) -> Iterator[_Chunk]:
    batch, bases = placed.batch, int(placed.run_ends.sum()) - placed.origin
    if bases <= segments.BASES_AT_ONCE:
        yield _Chunk(placed, slice(0, len(batch)), slice(0, len(batch.path_ids)), None, bases)
        return
    offsets = _base_offsets(placed)
    for steps in bounded_slices(offsets, segments.BASES_AT_ONCE):
        first, stop = np.searchsorted(batch.offsets, [steps.start + 1, steps.stop])
        yield _Chunk(placed, steps, slice(first - 1, stop), offsets, int(offsets[steps.stop] - offsets[steps.start]))


def _base_offsets(placed: Placed) -> Ints:
    """Where each step's own bases begin, with the paths end to end. origin 5, ends [7, 9], [3] -> [5, 7, 9, 12]."""
    offsets = np.append(placed.origin, placed.ends)
    if len(placed.batch.path_ids) > 1:
        offsets[1:] += np.repeat(offsets_of(placed.run_ends)[:-1], placed.batch.sizes)
    return offsets
