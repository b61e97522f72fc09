"""Small operations on record batches."""

from collections.abc import Iterable, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, Mask, arrow, nulls, numpy, text_scalar


class Cursor:
    """Hands out the rows of a stream from the front."""

    def __init__(self, schema: pa.Schema, batches: Iterable[pa.RecordBatch]) -> None:
        self._stream, self._ahead = iter(batches), batch_of(schema, 0, {})

    def take(self, count: int) -> pa.RecordBatch:
        parts = []
        while count and self._ready():
            parts.append(self._cut(count))
            count -= len(parts[-1])
        return self._joined(parts)

    def up_to(self, column: str, value: int) -> pa.RecordBatch:
        """The rows whose `column`, by which the stream is sorted, is at most `value`."""
        parts = []
        while self._ready() and (count := int(np.searchsorted(numpy(self._ahead[column]), value, "right"))):
            parts.append(self._cut(count))
        return self._joined(parts)

    def _ready(self) -> bool:
        while not len(self._ahead) and (following := next(self._stream, None)) is not None:
            self._ahead = following
        return len(self._ahead) > 0

    def _cut(self, count: int) -> pa.RecordBatch:
        part, self._ahead = self._ahead[:count], self._ahead[count:]
        return part

    def _joined(self, parts: list[pa.RecordBatch]) -> pa.RecordBatch:
        return parts[0] if len(parts) == 1 else pa.concat_batches(parts or [self._ahead[:0]])


def batch_of(schema: pa.Schema, rows: int, columns: Mapping[str, pa.Array]) -> pa.RecordBatch:
    """The columns of `schema`; those that are not in `columns` are null."""
    arrays = [columns[f.name].cast(f.type) if f.name in columns else nulls(rows, f.type) for f in schema]
    return pa.RecordBatch.from_arrays(arrays, schema=schema)


def columns_of(batch: pa.RecordBatch) -> dict[str, pa.Array]:
    return dict(zip(batch.schema.names, batch.columns, strict=True))


def with_columns(batch: pa.RecordBatch, columns: Mapping[str, pa.Array]) -> pa.RecordBatch:
    return batch_of(batch.schema, len(batch), columns_of(batch) | dict(columns))


def replaced(batch: pa.RecordBatch, places: Ints, rows: pa.RecordBatch) -> pa.RecordBatch:
    """`batch` with `rows` at these ascending places."""
    if len(places) in (0, len(batch)):
        return rows if len(places) else batch
    order = np.arange(len(batch))
    order[places] = len(batch) + np.arange(len(places))
    return pa.concat_batches([batch, rows]).take(arrow(order))


def differ(one: pa.Array, other: pa.Array) -> Mask:
    """IS DISTINCT FROM."""
    if pa.types.is_large_list(one.type):
        one, other = (pc.binary_join(lists.cast(pa.large_list(TEXT)), text_scalar("\n")) for lists in (one, other))
    return numpy(pc.coalesce(pc.not_equal(one, other), pc.xor(one.is_null(), other.is_null())))


def first(where: Mask) -> int | None:
    return int(where.argmax()) if where.any() else None
