"""Ids for the segment names that are not numbers.

A tokenizer leaves such an id null. The nth text-named S line defines id -n, and names that no S line defines
take the ids after those. Any line may come before the S line that it refers to, so their batches wait for the
end of the input.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Future

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, allocate, arrow, numpy, whole, with_column
from gfarrow.core.errors import GfarrowError
from gfarrow.core.packing import packed
from gfarrow.core.parallel import in_background, ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Held, Spool
from gfarrow.formats.base import Format, Table
from gfarrow.scan.names import NameIndex
from gfarrow.scan.numbers import MAX_ID

_BATCHES_AFTER_SEGMENTS = 4

UNDEFINED_NAMES = Table(
    "Text names that are referred to but never defined", pa.schema({"segment_id": pa.int32(), "name": TEXT})
)


def with_segment_ids(
    stream: Iterable[tuple[str, pa.RecordBatch]], format: Format, threads: int, waiting_room: int, pack: bool = False
) -> Iterator[tuple[str, pa.RecordBatch]]:
    """`stream` with every id filled in, and each table's batches still in order."""
    spool = Spool(waiting_room)
    waiting: dict[str, deque[Held]] = {table: deque() for table in format.references}

    def passes(table: str, batch: pa.RecordBatch) -> bool:
        if waiting.get(table) or lacks_ids(batch, format.references.get(table, {})):
            waiting[table].append(spool.keep(batch))
            return False
        return True

    def resolved(dictionary: Dictionary) -> Iterator[tuple[str, pa.RecordBatch]]:
        for table in format.references:
            queue, waiting[table] = waiting[table], deque()
            held = (spool.load(queue.popleft()) for _ in range(len(queue)))
            yield from ((table, batch) for batch in dictionary.resolved(table, held, format, threads, pack))

    defined = _DefinedNames()
    for table, batch in stream:
        if passes(table, batch):
            yield table, batch
        elif table == "segments":
            defined.add(text_names(batch))
        elif threads > 1:
            defined.note_reference()
    if not any(waiting.values()):
        return

    dictionary = Dictionary(defined.index())
    del defined
    yield from (pair for pair in resolved(dictionary) if passes(*pair))
    if dictionary.missing:
        undefined = undefined_batch(dictionary.missing, len(dictionary))
        yield from resolved(Dictionary(NameIndex(undefined["name"]), before=len(dictionary)))
        yield "_undefined_names", undefined


class _DefinedNames:
    """Most files have their S lines first, so once those seem over, a thread indexes them while the rest is read."""

    def __init__(self) -> None:
        self._names, self._references = [pa.array([], TEXT)], 0
        self._early: tuple[int, Future[NameIndex]] | None = None

    def add(self, names: pa.Array) -> None:
        self._names.append(names)
        self._references = 0

    def note_reference(self) -> None:
        self._references += 1
        if self._references > _BATCHES_AFTER_SEGMENTS and self._early is None:
            self._early = len(self._names), in_background(_index_of, self._names.copy())

    def index(self) -> NameIndex:
        if self._early and self._early[0] == len(self._names):
            return self._early[1].result()
        self._early = None
        return _index_of(self._names)


def _index_of(names: list[pa.Array]) -> NameIndex:
    return NameIndex(pa.concat_arrays(names))


def lacks_ids(batch: pa.RecordBatch, columns: Iterable[str]) -> bool:
    return any(batch[column].null_count for column in columns)


def text_names(segments: pa.RecordBatch) -> pa.Array:
    """The names in a tokenizer's `segments` that are not their own ids."""
    return _without_id(segments, "segment_id", "name")[1]


def undefined_batch(mentions: list[pa.Array], defined: int) -> pa.RecordBatch:
    """Ids for the names that none of `defined` S lines has, in the order of their first mention."""
    names = pc.unique(pa.chunked_array(mentions, TEXT))
    ids = -1 - defined - np.arange(len(names), dtype=np.int32)
    return pa.record_batch([arrow(ids), names], UNDEFINED_NAMES.schema)


class Dictionary:
    """Gives row n of `index` the id -1 - `before` - n. The first S line that it will be shown is row `seen`."""

    def __init__(self, index: NameIndex, *, before: int = 0, seen: int = 0) -> None:
        if before + len(index.first) > MAX_ID:
            raise GfarrowError(f"more than {MAX_ID:,} segment names are not numbers")
        self._index, self._first_id, self._seen = index, -1 - before, seen
        self.missing: list[pa.Array] = []
        """The names that it did not have, row by row. Their ids stay null."""

    def __len__(self) -> int:
        return len(self._index.first)

    def resolved(
        self, table: str, batches: Iterable[pa.RecordBatch], format: Format, threads: int, pack: bool = False
    ) -> Iterator[pa.RecordBatch]:
        """The next batches of `table`, with their ids."""
        if table == "segments":
            yield from map(self._defined, batches)
            return

        def looked_up(batch: pa.RecordBatch) -> tuple[pa.RecordBatch, list[pa.Array]]:
            batch, missing = self._looked_up(format.references[table], batch)
            return packed(batch) if pack and format.tables[table].items else batch, missing

        for batch, missing in ordered_map(looked_up, batches, threads):
            self.missing += missing
            yield batch

    def _defined(self, batch: pa.RecordBatch) -> pa.RecordBatch:
        ids = numpy(batch["segment_id"], -1).copy()
        count = batch["segment_id"].null_count
        ids[ids < 0] = self._first_id - self._index.first[self._seen : self._seen + count]
        self._seen += count
        return with_column(batch, "segment_id", arrow(ids))

    def _looked_up(self, columns: Mapping[str, str], batch: pa.RecordBatch) -> tuple[pa.RecordBatch, list[pa.Array]]:
        missing_rows, missing_names = [], []
        for column, name_column in columns.items():
            if not batch[column].null_count:
                continue
            rows, names = _without_id(batch, column, name_column)
            found = self._index.find(names)
            ids, known = np.subtract(self._first_id, found, out=allocate(len(found), np.int32)), None
            if rows is not None:
                ids, of_names = numpy(batch[column]).copy(), ids
                ids[rows] = of_names
            if len(absent := np.flatnonzero(found < 0)):
                known = np.ones(batch.num_rows, np.bool_)
                missing_rows.append(absent if rows is None else rows[absent])
                known[missing_rows[-1]] = False
                missing_names.append(names.take(arrow(absent)))
            batch = with_column(batch, column, arrow(ids, known))
        if not missing_rows:
            return batch.drop_columns(["_name"]) if "_name" in batch.schema.names else batch, []
        # Row by row rather than column by column, so that the order does not depend on where batches end.
        order = np.argsort(np.concatenate(missing_rows), kind="stable")
        mentions = pa.concat_arrays(missing_names).take(arrow(order))
        return batch, [pc.unique(mentions)]


def _without_id(batch: pa.RecordBatch, column: str, name_column: str) -> tuple[Ints | None, pa.Array]:
    """The rows whose id is null, or None for all; and their names."""
    if batch[column].null_count == batch.num_rows:
        return None, batch[name_column]
    rows = np.flatnonzero(numpy(batch[column].is_null()))
    return rows, batch[name_column].take(arrow(rows))


class SegmentNames:
    """Names from ids: the reverse of what this module does on reading."""

    def __init__(self, tables: Mapping[str, Relation]) -> None:
        named = [
            batch.filter(pc.less(batch["segment_id"], 0))
            for table in ("segments", "_undefined_names")
            if any(numpy(batch["segment_id"]).min() < 0 for batch in tables[table].batches("segment_id"))
            for batch in tables[table].batches("segment_id", "name")
        ]
        text = pa.Table.from_batches(named, UNDEFINED_NAMES.schema)
        places = -1 - numpy(text["segment_id"])
        rows = np.zeros(places.max(initial=-1) + 1, np.int64)
        rows[places] = np.arange(len(places))
        self.text = whole(text["name"]).take(arrow(rows))
        """Row n has the id -1 - n."""

    def of(self, ids: pa.Array) -> pa.Array:
        values = numpy(ids)
        is_text = values < 0
        if not is_text.any():
            return ids.cast(TEXT)
        text = self.text.take(arrow(-1 - values, is_text))
        return pc.coalesce(text, ids.cast(TEXT)) if text.null_count else text
