"""Ids for the segment names that are not numbers.

A tokenizer leaves such an id null. The nth text-named S line defines id -n, and names that no S line defines
take the ids after those. Any line may come before the S line that it refers to, so their batches wait for the
end of the input.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.errors import GfarrowError
from gfarrow.formats.base import Format, Table
from gfarrow.parallel import ordered_map
from gfarrow.relation import Relation
from gfarrow.scan.arrays import TEXT, Ids, Ints, arrow, numpy, whole
from gfarrow.scan.names import NameIndex
from gfarrow.scan.numbers import MAX_ID
from gfarrow.spool import Held, Spool

UNDEFINED_NAMES = Table(
    "Text names that are referred to but never defined", pa.schema({"segment_id": pa.int32(), "name": TEXT})
)


def with_segment_ids(
    stream: Iterable[tuple[str, pa.RecordBatch]], format: Format, threads: int, waiting_room: int
) -> Iterator[tuple[str, pa.RecordBatch]]:
    """`stream` with every id filled in, and each table's batches still in order."""
    spool = Spool(waiting_room)
    waiting: dict[str, deque[Held]] = {table: deque() for table in format.references}
    defined = [pa.array([], TEXT)]
    for table, batch in stream:
        columns = format.references.get(table, {})
        if not waiting.get(table) and not any(batch[column].null_count for column in columns):
            yield table, batch
            continue
        waiting[table].append(spool.keep(batch))
        if table == "segments":
            defined.append(text_names(batch))
    if not any(waiting.values()):
        return

    dictionary = Dictionary(NameIndex(pa.concat_arrays(defined)), {})
    del defined
    for table, queue in waiting.items():
        held = (spool.load(queue.popleft()) for _ in range(len(queue)))
        yield from ((table, batch) for batch in dictionary.resolved(table, held, format, threads))
    if dictionary.undefined:
        yield "_undefined_names", undefined_batch(dictionary.undefined)


def text_names(segments: pa.RecordBatch) -> pa.Array:
    """The names in a tokenizer's `segments` that are not their own ids."""
    return _without_id(segments, "segment_id", "name")[1]


def undefined_batch(ids: dict[str, int]) -> pa.RecordBatch:
    return pa.record_batch([list(ids.values()), list(ids)], UNDEFINED_NAMES.schema)


class Dictionary:
    """The ids of the names in `index`, which all the S lines define, and of the `undefined` ones, which it adds to.

    The first S line that it will be shown is number `seen` of the index.
    """

    def __init__(self, index: NameIndex, undefined: dict[str, int], seen: int = 0) -> None:
        if len(index.first) > MAX_ID // 2:
            raise GfarrowError(f"more than {MAX_ID // 2:,} segments have names that are not numbers")
        self._index, self.undefined, self._seen = index, undefined, seen

    def resolved(
        self, table: str, batches: Iterable[pa.RecordBatch], format: Format, threads: int
    ) -> Iterator[pa.RecordBatch]:
        """The next batches of `table`, with their ids."""
        if table == "segments":
            done: Iterator[pa.RecordBatch] = map(self._defined, batches)
        else:
            done = self._references(batches, format.references[table], threads)
        return (batch.drop_columns(["_name"]) if "_name" in batch.schema.names else batch for batch in done)

    def _defined(self, batch: pa.RecordBatch) -> pa.RecordBatch:
        ids = numpy(batch["segment_id"], -1).copy()
        count = batch["segment_id"].null_count
        ids[ids < 0] = -1 - self._index.first[self._seen : self._seen + count]
        self._seen += count
        return _with_column(batch, "segment_id", ids)

    def _references(
        self, batches: Iterable[pa.RecordBatch], columns: Mapping[str, str], threads: int
    ) -> Iterator[pa.RecordBatch]:
        def looked_up(batch: pa.RecordBatch) -> tuple[pa.RecordBatch, dict[str, Ids], dict[str, Ints]]:
            ids, missing = {}, {}
            for column, name_column in columns.items():
                if batch[column].null_count:
                    rows, names = _without_id(batch, column, name_column)
                    found = self._index.find(names)
                    ids[column] = numpy(batch[column]).copy()
                    ids[column][rows] = -1 - found
                    missing[column] = rows[found < 0]
            return batch, ids, missing

        for batch, ids, missing in ordered_map(looked_up, batches, threads):
            if any(map(len, missing.values())):
                self._number_undefined({c: batch[columns[c]] for c in ids}, ids, missing)
            for column, values in ids.items():
                batch = _with_column(batch, column, values)
            yield batch

    def _number_undefined(self, names: dict[str, pa.Array], ids: dict[str, Ids], missing: dict[str, Ints]) -> None:
        """Gives ids row by row, so that they do not depend on where batches end."""
        order = np.argsort(np.concatenate(list(missing.values())), kind="stable")
        mentions = pa.concat_arrays([names[column].take(arrow(rows)) for column, rows in missing.items()])
        encoded = pc.dictionary_encode(mentions.take(arrow(order)))
        known, first = self.undefined, -1 - len(self._index.first)
        distinct = [known.setdefault(name, first - len(known)) for name in encoded.dictionary.to_pylist()]
        given = np.empty(len(order), np.int32)
        given[order] = np.array(distinct, np.int32).take(numpy(encoded.indices))
        for column, rows in missing.items():
            ids[column][rows], given = given[: len(rows)], given[len(rows) :]


def _without_id(batch: pa.RecordBatch, column: str, name_column: str) -> tuple[Ints, pa.Array]:
    """The rows whose id is null, and their names."""
    if batch[column].null_count == batch.num_rows:
        return np.arange(batch.num_rows), batch[name_column]
    rows = np.flatnonzero(numpy(batch[column].is_null()))
    return rows, batch[name_column].take(arrow(rows))


def _with_column(batch: pa.RecordBatch, name: str, values: Ids) -> pa.RecordBatch:
    return batch.set_column(batch.schema.get_field_index(name), name, arrow(values))


class SegmentNames:
    """Names from ids: the reverse of what this module does on reading."""

    def __init__(self, tables: Mapping[str, Relation]) -> None:
        named = [
            batch.filter(pc.less(batch["segment_id"], 0))
            for table in ("segments", "_undefined_names")
            for batch in tables[table].batches("segment_id", "name")
        ]
        text = pa.Table.from_batches(named, UNDEFINED_NAMES.schema)
        places = -1 - numpy(text["segment_id"])
        rows = np.zeros(places.max(initial=-1) + 1, np.int64)
        rows[places] = np.arange(len(places))
        self._text = whole(text["name"]).take(arrow(rows))

    def of(self, ids: pa.Array) -> pa.Array:
        values = numpy(ids)
        is_text = values < 0
        if not is_text.any():
            return ids.cast(TEXT)
        text = self._text.take(arrow(-1 - values, is_text))
        return pc.coalesce(text, ids.cast(TEXT)) if text.null_count else text
