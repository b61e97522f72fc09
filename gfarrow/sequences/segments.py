"""A graph's sequences, completed from a second file, and a store in which to look them up."""

from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Bytes, Ints, Mask, arrow, numpy, offsets_and_bytes, offsets_of, text_array, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.store import joined
from gfarrow.engine.catalog import Catalog
from gfarrow.loading import PathLike, load
from gfarrow.scan.names import NameIndex

_BASES_AT_ONCE = 4 << 20


class SequenceStore:
    """Sequences by row. Beyond `budget` bytes they are kept in a mapped temporary file."""

    def __init__(self, batches: Iterable[pa.Array], budget: int) -> None:
        sizes, valid = [np.empty(0, np.int64)], [np.empty(0, np.bool_)]

        def pieces() -> Iterator[Bytes]:
            for sequences in batches:
                offsets, bases = offsets_and_bytes(sequences)
                sizes.append(np.diff(offsets))
                valid.append(numpy(sequences.is_valid()))
                yield bases

        data = joined(pieces(), budget)
        self._text = text_array(offsets_of(np.concatenate(sizes)), data)
        self.lengths: Ints = np.where(np.concatenate(valid), np.concatenate(sizes), -1)
        """-1 for a null."""

    def take(self, rows: Ints, valid: Mask | None = None) -> pa.Array:
        return self._text.take(arrow(rows, valid))


class SegmentSequences:
    """The sequence of each S line: its own, or else the one of its name in `components`, a FASTA file or a graph."""

    def __init__(self, catalog: Catalog, components: PathLike | None) -> None:
        self._segments = catalog.relation("segments")
        own = [numpy(batch["sequence"].is_valid()) for batch in self._segments.batches("sequence")]
        self.present: Mask = np.concatenate([np.empty(0, np.bool_), *own])
        self._supplied: tuple[SequenceStore, Ints] | None = None
        if components is not None:
            self._supply(catalog, components)

    def batches(self) -> Iterator[tuple[pa.Array, pa.Array]]:
        """Names and sequences; null where neither file has one."""
        start = 0
        for names, sequences in (batch.columns for batch in self._segments.batches("name", "sequence")):
            if self._supplied is None or not sequences.null_count:
                yield names, sequences
            else:
                store, rows = self._supplied[0], self._supplied[1][start : start + len(names)]
                # A batch of bare names can stand for any number of bases.
                for some in slices_of_weight(np.where(rows >= 0, store.lengths[rows], 0)):
                    supplied = store.take(rows[some], rows[some] >= 0)
                    yield names[some], pc.coalesce(sequences[some], supplied)
            start += len(names)

    def _supply(self, catalog: Catalog, components: PathLike) -> None:
        other = load(components, catalog.settings)
        other.verify()
        records = other.tables.get("sequences") or other.tables.get("segments")
        if records is None:
            raise GfarrowError(f"{other.name}: --components takes FASTA or a graph, and this is {other.format.title}")
        if self.present.all() or not records.rows:
            return
        segments, offered = self._segments.table("line", "name", "length"), records.table("line", "name")
        index = NameIndex(whole(offered["name"]).cast(TEXT))
        rows = np.where(self.present, -1, index.find(whole(segments["name"]))).astype(np.int64)
        repeated = np.isin(index.first, rows) & (index.first != np.arange(len(offered)))
        if repeated.any():
            line, name = offered.slice(repeated.argmax(), 1).to_pylist()[0].values()
            raise GfarrowError(f"{other.name}:{line}: a second sequence is named {name}")
        sequences = (batch["sequence"] for batch in records.batches("sequence"))
        store = SequenceStore(sequences, catalog.settings.scratch_memory)
        lengths, stated = np.where(rows >= 0, store.lengths[rows], -1), numpy(segments["length"], -1)
        if (wrong := (lengths >= 0) & (stated >= 0) & (lengths != stated)).any():
            line, name, length = segments.slice(wrong.argmax(), 1).to_pylist()[0].values()
            raise GfarrowError(
                f"{catalog.contents.name}:{line}: segment {name} has length {length:,}, "
                f"but {lengths[wrong.argmax()]:,} bases in {other.name}"
            )
        self._supplied = store, np.where(lengths >= 0, rows, -1)
        self.present |= lengths >= 0


def slices_of_weight(weights: Ints) -> Iterator[slice]:
    """Runs of rows with few enough bases to hold, or of one row. [2, 2, 9, 1], with room for 4 -> 0:2, 2:3, 3:4."""
    offsets, row = offsets_of(weights), 0
    while row < len(weights):
        stop = max(int(np.searchsorted(offsets, offsets[row] + _BASES_AT_ONCE, "right")) - 1, row + 1)
        yield slice(row, stop)
        row = stop
