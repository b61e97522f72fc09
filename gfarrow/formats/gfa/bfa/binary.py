"""Little-endian numbers and byte strings, a column at a time."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gfarrow.core.arrays import BYTES, TEXT, Ints, Mask, arrow, offsets_and_bytes, offsets_of, text_array, text_scalar
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.spans import Spans

CACHE_BATCH = 1 << 16


def uint32_at(block: Block, at: Ints) -> Ints:
    return block.words[at].astype(np.uint32).astype(np.int64)


def int32_at(block: Block, at: Ints) -> Ints:
    return block.words[at].astype(np.int32).astype(np.int64)


def looked_up(table: NDArray[Any], indexes: NDArray[Any]) -> NDArray[Any]:
    """`table[indexes]`, in batches because NumPy first widens the indexes to eight bytes each."""
    found = np.empty(len(indexes), table.dtype)
    for low in range(0, len(indexes), CACHE_BATCH):
        found[low : low + CACHE_BATCH] = table.take(indexes[low : low + CACHE_BATCH])
    return found


def grouped(values: NDArray[Any], offsets: Ints) -> pa.Array:
    """The bytes of `values`, in rows: uint16 [1, 2, 3], offsets [0, 2, 3] -> [01 00 02 00, 03 00]."""
    return text_array(offsets * values.itemsize, np.ascontiguousarray(values).view(np.uint8), BYTES)


def sliced(values: NDArray[Any], start: Ints, end: Ints) -> Spans:
    """The bytes of each `values[start[i]:end[i]]`."""
    data = values.view(np.uint8)
    return Spans(Block(data, len(data)), start * values.itemsize, end * values.itemsize)


def words(values: NDArray[Any]) -> pa.Array:
    """Four bytes for each number: [1, -2] -> [01 00 00 00, fe ff ff ff]."""
    return grouped(values.astype("<u4"), np.arange(len(values) + 1))


def joined(*parts: pa.Array | bytes) -> pa.Array:
    """Row-wise concatenation of bytes. A null part is left out."""
    columns = [pa.scalar(part, BYTES) if isinstance(part, bytes) else part.cast(BYTES) for part in parts]
    return pc.binary_join_element_wise(*columns, pa.scalar(b"", BYTES), null_handling="replace")


def sizes_of(rows: pa.Array) -> Ints:
    return np.diff(offsets_and_bytes(rows)[0])


def counted(rows: pa.Array, element_size: int = 1) -> pa.Array:
    """Each row behind the number of its elements: ["ab"] -> [02 00 00 00 61 62]."""
    return joined(words(sizes_of(rows) // element_size), rows)


def spans_of(text: pa.Array) -> Spans:
    offsets, data = offsets_and_bytes(text)
    return Spans(Block.of(data), offsets[:-1] + PAD, offsets[1:] + PAD)


def split(text: pa.Array, separator: str) -> tuple[pa.Array, Ints]:
    """["a,b", null, "c"] -> ["a", "b", "c"], offsets [0, 2, 2, 3]."""
    lists = pc.split_pattern(text, separator)
    return lists.flatten(), offsets_of(pc.list_value_length(lists).fill_null(0).to_numpy())


def rejoined(items: pa.Array, offsets: Ints, separator: str) -> pa.Array:
    """The inverse of `split`."""
    lists = pa.LargeListArray.from_arrays(arrow(offsets), items.cast(TEXT), mask=arrow(np.diff(offsets) == 0))
    return pc.binary_join(lists, text_scalar(separator))


def rows_with(found: Mask, offsets: Ints) -> Mask:
    """Which rows have a marked element: [F, F, T], offsets [0, 2, 2, 3] -> [F, F, T]."""
    rows = np.zeros(len(offsets) - 1, np.bool_)
    rows[np.searchsorted(offsets, np.flatnonzero(found), "right") - 1] = True
    return rows


def scattered(parts: Sequence[tuple[Ints, pa.Array]], count: int, kind: pa.DataType) -> pa.Array:
    """One column from (rows, values) pairs, null elsewhere: ([2], ["x"]), ([0], ["y"]) -> ["y", null, "x"]."""
    places = np.full(count, -1)
    rows = np.concatenate([np.empty(0, np.int64), *(rows for rows, _ in parts)])
    places[rows] = np.arange(len(rows))
    values = pa.concat_arrays([pa.array([], kind), *(values for _, values in parts)])
    return values.take(arrow(places, places >= 0))
