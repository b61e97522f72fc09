"""A graph's sequences, completed from other files."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, numpy, offsets_of, whole
from gfarrow.core.batches import bounded_slices
from gfarrow.core.errors import GfarrowError, plural, warn
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents
from gfarrow.sequences.named import NamedSequences, Paths
from gfarrow.sequences.store import SequenceStore

BASES_AT_ONCE = 8 << 20


class SegmentSequences:
    """The sequence of each S line: its own, or else the one of its name in `components`, FASTA files or graphs."""

    def __init__(self, catalog: Catalog, components: Paths | None) -> None:
        self._segments = catalog.relation("segments")
        own = [numpy(batch["sequence"].is_valid()) for batch in self._segments.batches("sequence")]
        self._own: Mask = np.concatenate([np.empty(0, np.bool_), *own])
        self._store, self._rows = None, np.full(len(self._own), -1)
        if components is not None:
            self._store, self._rows = self._supplied(catalog, components)
        self.supplied: Mask = self._rows >= 0
        self.present: Mask = self._own | self.supplied

    def batches(self, *columns: str) -> Iterator[pa.RecordBatch]:
        """These columns of `segments`, of which `sequence` is one. It is null where no file has it."""
        start = 0
        for batch in self._segments.batches(*columns):
            rows, start = self._rows[start : start + len(batch)], start + len(batch)
            if self._store is None or (rows < 0).all():
                yield batch
                continue
            # A batch of bare names can stand for any number of bases.
            for some in bounded_slices(offsets_of(np.where(rows >= 0, self._store.lengths[rows], 0)), BASES_AT_ONCE):
                supplied = self._store.take(rows[some], rows[some] >= 0)
                filled = {"sequence": supplied, "length": pc.binary_length(supplied)}
                old = zip(batch.schema.names, batch[some].columns, strict=True)
                yield pa.record_batch([pc.coalesce(c, filled[n]) if n in filled else c for n, c in old], batch.schema)

    def _supplied(self, catalog: Catalog, components: Paths) -> tuple[SequenceStore | None, Ints]:
        """The other files' sequences, and the row there of each segment that needs one; else -1."""
        segments = self._segments.table("line", "name", "length")
        named = NamedSequences.read(components, segments["name"].filter(arrow(~self._own)), catalog.settings)
        if not named.has_sequences:
            raise GfarrowError(f"{named.file}: --components takes FASTA or a graph here, and this has only lengths")
        rows = np.where(self._own, -1, named.rows_of(segments["name"]))
        if (rows < 0).all():
            return None, rows
        store = SequenceStore.of(named.sequences(), catalog.settings.scratch_memory)
        lengths, stated = np.where(rows >= 0, store.lengths[rows], -1), numpy(segments["length"], -1)
        if (wrong := (lengths >= 0) & (stated >= 0) & (lengths != stated)).any():
            row = int(wrong.argmax())
            line, name, length = segments.slice(row, 1).to_pylist()[0].values()
            raise GfarrowError(
                f"{catalog.contents.name}:{line}: segment {name} has length {length:,}, "
                f"but {lengths[row]:,} bases in {named.origin(int(rows[row]))[0]}"
            )
        return store, np.where(lengths >= 0, rows, -1)


def with_sequences(catalog: Catalog, components: Paths) -> Contents:
    """The graph with its `*` sequences filled from `components`. It warns of those that stay `*`."""
    sequences, contents = SegmentSequences(catalog, components), catalog.contents
    if missing := int(np.sum(~sequences.present)):
        first = whole(catalog.relation("segments").table("name")["name"])[int(sequences.present.argmin())]
        warn(f"{contents.name}: --components has no sequence for {plural(missing, 'segment')}; the first is {first}")
    spool, tables = Spool(catalog.settings.scratch_memory), dict(contents.tables)
    lines = numpy(tables["segments"].table("line")["line"])[sequences.supplied]
    tables["segments"] = spool.collect(tables["segments"].schema, sequences.batches())
    # A filled record is written from its columns, and no longer as it was read.
    for name in tables.keys() & {"_verbatim", "_trailing", "_raw_records"}:
        rest = (batch.filter(arrow(~np.isin(numpy(batch["line"]), lines))) for batch in tables[name].batches())
        tables[name] = spool.collect(tables[name].schema, rest)
    return replace(contents, tables=tables)
