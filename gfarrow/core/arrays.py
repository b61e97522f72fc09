"""Moves between NumPy and Arrow, without copying where the layouts agree."""

from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.joining import SLACK, join_rows

Ints: TypeAlias = NDArray[np.int64]
Ids: TypeAlias = NDArray[np.int32]
Mask: TypeAlias = NDArray[np.bool_]
Bytes: TypeAlias = NDArray[np.uint8]
Words: TypeAlias = NDArray[np.uint64]

# 64-bit offsets throughout, so that no column has to stay under 2 GiB.
TEXT = pa.large_string()
BYTES = pa.large_binary()

_ZEROS = pa.py_buffer(np.zeros(1 << 23, np.uint8))


def allocate(count: int, kind: type[np.generic]) -> NDArray[Any]:
    """`np.empty` for an array that will be kept. Arrow's allocator maps huge pages, which are cheaper to touch."""
    size = count * np.dtype(kind).itemsize
    return np.frombuffer(pa.allocate_buffer(size), kind) if size > 1 << 12 else np.empty(count, kind)


def zeros(size: int) -> pa.Buffer:
    """Zero bytes that take no memory: every such buffer is the start of the same untouched pages."""
    return _ZEROS.slice(0, size) if size <= _ZEROS.size else pa.py_buffer(np.zeros(size, np.uint8))


def nulls(count: int, kind: pa.DataType) -> pa.Array:
    """`pa.nulls`, which would fill several bytes a row for a column that a file never uses."""
    if pa.types.is_integer(kind):
        return pa.Array.from_buffers(kind, count, [zeros(count // 8 + 1), zeros(kind.byte_width * count)], count)
    if kind not in (TEXT, BYTES):
        return pa.nulls(count, kind)
    return pa.Array.from_buffers(kind, count, [zeros(count // 8 + 1), zeros(8 * count + 8), zeros(0)], count)


def falses(count: int) -> pa.Array:
    return pa.Array.from_buffers(pa.bool_(), count, [None, zeros(count // 8 + 1)], 0)


def bitmap(mask: Mask) -> pa.Buffer:
    return pa.py_buffer(np.packbits(mask, bitorder="little"))


def arrow(values: NDArray[Any], valid: Mask | None = None) -> pa.Array:
    """Numbers or booleans as an Arrow array that is null where `valid` is false."""
    validity = None if valid is None or valid.all() else bitmap(valid)
    if values.dtype == bool:
        data = bitmap(values) if values.any() else zeros(len(values) // 8 + 1)
    else:
        data = pa.py_buffer(np.ascontiguousarray(values))
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), [validity, data])


def numpy(array: pa.Array | pa.ChunkedArray, null: int = 0) -> NDArray[Any]:
    """Arrow numbers or booleans as a NumPy array, with `null` for nulls. Treat it as read-only."""
    array = whole(array)
    if array.null_count == len(array) and pa.types.is_signed_integer(array.type):
        return np.full(len(array), null, f"i{array.type.byte_width}")
    if array.null_count:
        array = array.fill_null(bool(null) if array.type == pa.bool_() else null)
    if array.type != pa.bool_() or not len(array):
        return np.asarray(array.to_numpy(zero_copy_only=False))
    first, skip = divmod(array.offset, 8)
    bits = np.frombuffer(array.buffers()[1], np.uint8)[first:]
    return np.unpackbits(bits, count=skip + len(array), bitorder="little")[skip:].view(np.bool_)


def valid_rows(array: pa.Array) -> Mask | None:
    """Which rows are not null, or None if none is null: the `valid` that `arrow` and `text_array` take."""
    return numpy(array.is_valid()) if array.null_count else None


def whole(array: pa.Array | pa.ChunkedArray) -> pa.Array:
    if not isinstance(array, pa.ChunkedArray):
        return array
    return array.chunk(0) if array.num_chunks == 1 else array.combine_chunks()


def with_column(batch: pa.RecordBatch, name: str, values: pa.Array) -> pa.RecordBatch:
    """The batch with other values, of any type, in its column `name`."""
    return batch.set_column(batch.schema.get_field_index(name), name, values)


def offsets_and_bytes(text: pa.Array) -> tuple[Ints, Bytes]:
    """["ab", "c"] -> [0, 2, 3], b"abc"."""
    if text.type not in (TEXT, BYTES):
        text = text.cast(BYTES)
    _, offset_buffer, data = text.buffers()
    if not len(text) or data is None:
        return np.zeros(len(text) + 1, np.int64), np.empty(0, np.uint8)
    offsets = np.frombuffer(offset_buffer, np.int64, len(text) + 1, text.offset * 8)
    content = np.frombuffer(data, np.uint8)[offsets[0] : offsets[-1]]
    return (offsets - offsets[0] if offsets[0] else offsets), content


def text_array(offsets: Ints, data: Bytes, kind: pa.DataType = TEXT, valid: Mask | None = None) -> pa.Array:
    """The inverse of `offsets_and_bytes`. The caller vouches that text is UTF-8."""
    validity = None if valid is None else bitmap(valid)
    return pa.Array.from_buffers(kind, len(offsets) - 1, [validity, pa.py_buffer(offsets), pa.py_buffer(data)])


def even_offsets(width: int, count: int) -> Ints:
    """Those of `count` rows of one `width`, as names and overlaps mostly are. All batches share them."""
    return _multiples(width, 1 << count.bit_length())[: count + 1]


@lru_cache(maxsize=16)
def _multiples(width: int, count: int) -> Ints:
    values = np.arange(count, dtype=np.int64) * width
    values.flags.writeable = False
    return values


def offsets_of(sizes: NDArray[Any]) -> Ints:
    """[2, 0, 3] -> [0, 2, 2, 5]."""
    offsets = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=offsets[1:])
    return offsets


def ranges(starts: Ints, sizes: Ints) -> Ints:
    """starts [10, 20], sizes [2, 3] -> [10, 11, 20, 21, 22]."""
    offsets = offsets_of(sizes)
    return np.repeat(starts - offsets[:-1], sizes) + np.arange(offsets[-1])


@lru_cache(maxsize=256)
def text_scalar(value: str) -> pa.Scalar:
    return pa.scalar(value, TEXT)


def concat(
    *parts: str | pa.Array | pa.ChunkedArray | NDArray[Any], separator: str = "", kind: pa.DataType = TEXT
) -> pa.Array:
    """Row-wise concatenation of constants, text and numbers. Null parts are left out with their separator."""
    rows = next(len(part) for part in parts if not isinstance(part, str))
    columns: list[tuple[Ints, Bytes, Bytes | None]] = []
    size = SLACK
    for part in parts:
        if isinstance(part, str):
            text = part.encode()
            columns.append((np.array([0, len(text)]), np.frombuffer(text + bytes(SLACK), np.uint8), None))
            size += rows * len(text)
            continue
        column = arrow(part) if isinstance(part, np.ndarray) else whole(part)
        if len(column) != rows:
            raise ValueError("the columns differ in length")
        if column.null_count < rows:
            valid = None if (mask := valid_rows(column)) is None else mask.view(np.uint8)
            columns.append((*offsets_and_bytes(column if column.type == kind else column.cast(kind)), valid))
            size += len(columns[-1][1])
    between = separator.encode()
    offsets, data = allocate(rows + 1, np.int64), allocate(size + rows * len(between) * len(columns), np.uint8)
    join_rows(columns, between, offsets, data)
    return text_array(offsets, data[: offsets[-1]], kind)
