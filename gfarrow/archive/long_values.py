"""Values too long for Parquet, which states the size of a page in 31 bits. Some chromosomes are longer than that.

Such a value is null in its column, and its chunks are rows of `_long_values`.
"""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import BYTES, TEXT, Bytes, numpy, offsets_and_bytes, text_array
from gfarrow.core.relation import Relation
from gfarrow.formats.base import TEXT_TABLES

TABLE = "_long_values"
LONGEST = 1 << 30
CHUNK = 32 << 20

_SCHEMA = TEXT_TABLES[TABLE].schema


def without_long_values(stream: Iterable[tuple[str, pa.RecordBatch]]) -> Iterator[tuple[str, pa.RecordBatch]]:
    for table, batch in stream:
        if table == TABLE or batch.nbytes <= LONGEST or "line" not in batch.schema.names:
            yield table, batch
            continue
        for index, field in enumerate(batch.schema):
            if field.type in (TEXT, BYTES):
                column = batch.column(index)
                rows = np.flatnonzero(numpy(pc.binary_length(column)) > LONGEST).tolist()
                for row in rows:
                    yield from _chunks(batch["line"][row].as_py(), table, field.name, column[row : row + 1])
                batch = batch.set_column(index, field, _replaced(column, dict.fromkeys(rows, pa.nulls(1, field.type))))
        yield table, batch


def _chunks(line: int, table: str, column: str, value: pa.Array) -> Iterator[tuple[str, pa.RecordBatch]]:
    data = offsets_and_bytes(value)[1]
    for start in range(0, len(data), CHUNK):
        chunk = data[start : start + CHUNK]
        text = text_array(np.array([0, len(chunk)]), chunk, BYTES)
        yield TABLE, pa.record_batch([[line], [table], [column], [start], text], _SCHEMA)


def _replaced(column: pa.Array, values: dict[int, pa.Array]) -> pa.Array:
    """`column` with other values in a few rows, given in ascending order."""
    parts, done = [], 0
    for row, value in values.items():
        parts += [column[done:row], value]
        done = row + 1
    return pa.concat_arrays([*parts, column[done:]]) if parts else column


def with_long_values(tables: dict[str, Relation]) -> dict[str, Relation]:
    """The tables as they were before they were archived."""
    chunks = tables[TABLE]
    if not chunks.rows:
        return tables
    places: dict[str, dict[str, set[int]]] = {}
    for row in chunks.table("table_name", "column_name", "line").to_pylist():
        places.setdefault(row["table_name"], {}).setdefault(row["column_name"], set()).add(row["line"])
    restored = {name: _restored(tables[name], name, columns, chunks) for name, columns in places.items()}
    return tables | restored | {TABLE: Relation.of(_SCHEMA.empty_table())}


def _restored(stored: Relation, table: str, places: dict[str, set[int]], chunks: Relation) -> Relation:
    def values(column: str, line: int) -> list[pa.Array]:
        """The long values of one line, in row order. Each begins with a chunk that starts at 0."""
        found: list[list[Bytes]] = []
        for batch in chunks.batches():
            for row, place in enumerate(batch.drop_columns(["text"]).to_pylist()):
                if (place["table_name"], place["column_name"], place["line"]) == (table, column, line):
                    found += [] if place["start"] else [[]]
                    found[-1].append(offsets_and_bytes(batch["text"][row : row + 1])[1])
        kind = stored.schema.field(column).type
        return [text_array(np.array([0, len(data)]), data, kind) for data in map(np.concatenate, found)]

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for batch in stored.batches(*dict.fromkeys([*columns, "line"])):
            for name in places.keys() & columns:
                lines, absent = numpy(batch["line"]), numpy(batch[name].is_null())
                found: dict[int, pa.Array] = {}
                for line in sorted(places[name].intersection(lines[absent].tolist())):
                    found.update(
                        zip(np.flatnonzero(absent & (lines == line)).tolist(), values(name, line), strict=False)
                    )
                batch = batch.set_column(batch.schema.get_field_index(name), name, _replaced(batch[name], found))
            yield batch.select(columns)

    return Relation(stored.schema, stored.rows, read)
