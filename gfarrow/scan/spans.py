"""Many stretches of one block: a column before it is copied out."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import (
    BYTES,
    TEXT,
    Bytes,
    Ints,
    Mask,
    allocate,
    arrow,
    bitmap,
    nulls,
    numpy,
    offsets_of,
    text_array,
    text_scalar,
)
from gfarrow.scan.blocks import Block

EXCERPT = 40
# For long rows, or very few, slices are quicker than a call to Arrow.
_LONG_ROW, _FEW_ROWS = 1 << 14, 4


@dataclass(frozen=True)
class Spans:
    """Row i is `block.data[start[i]:end[i]]`."""

    block: Block
    start: Ints
    end: Ints

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, rows: Mask | Ints | slice) -> "Spans":
        return Spans(self.block, self.start[rows], self.end[rows])

    @cached_property
    def size(self) -> Ints:
        return self.end - self.start

    def byte(self, index: int) -> Bytes:
        """Each row's byte at `index` (from the end if negative); arbitrary where the row is too short."""
        if index < 0:
            return self.block.data.take(self.end + index)
        return self.block.data[index:].take(self.start)

    def equals(self, value: bytes) -> Mask:
        same: Mask = self.size == len(value)
        for index, byte in enumerate(value):
            if same.any():
                same &= self.byte(index) == byte
        return same

    def where(self, keep: Mask) -> "Spans":
        """The same rows, empty where `keep` is false."""
        return self if keep.all() else Spans(self.block, self.start, np.where(keep, self.end, self.start))

    def binary(self) -> pa.Array:
        """A copy of the rows.

        Starts and ends, interleaved, are the offsets of an Arrow array over the block itself whose even
        elements are the rows: b"a,bc," with [0, 1, 2, 4] is ["a", ",", "bc"]. Arrow then takes those.
        """
        count, total = len(self), int(self.size.sum())
        if total > _LONG_ROW * count or 0 < count <= _FEW_ROWS:
            return self._copied_row_by_row(total)
        offsets = np.empty(2 * count + 2, np.int64)
        offsets[0:-2:2], offsets[1:-2:2] = self.start, self.end
        # Arrow reserves room by the distance from the first offset to the last; this makes that fit.
        offsets[-2:] = min(offsets[0] + 2 * total + 2, len(self.block.data)) if count else 0
        pieces = text_array(offsets, self.block.data, BYTES)
        return pc.take(pieces, arrow(np.arange(0, 2 * count, 2)), boundscheck=False)

    def _copied_row_by_row(self, total: int) -> pa.Array:
        rows = [self.block.data[start:end] for start, end in zip(self.start.tolist(), self.end.tolist(), strict=True)]
        return text_array(offsets_of(self.size), np.concatenate(rows, out=allocate(total, np.uint8)), BYTES)

    def text(self, valid: Mask | None = None) -> pa.Array:
        """A copy of the rows as text that is null where `valid` is false."""
        if valid is None or valid.all():
            return self.binary().view(TEXT)
        if not valid.any():
            return nulls(len(self), TEXT)
        _, offsets, data = self.where(valid).binary().buffers()
        return pa.Array.from_buffers(TEXT, len(self), [bitmap(valid), offsets, data])

    def excerpt(self) -> pa.Array:
        """The rows as text for a message, cut to a readable length."""
        short = pc.utf8_slice_codeunits(self.text(), 0, EXCERPT)
        ellipsis = pc.if_else(pc.less(pc.binary_length(short), arrow(self.size)), text_scalar("..."), text_scalar(""))
        return pc.binary_join_element_wise(short, ellipsis, text_scalar(""))

    def rstrip(self, characters: str) -> "Spans":
        """The rows without any of `characters` at their ends."""
        unwanted = byte_set(characters.encode())
        rows = np.flatnonzero(unwanted.take(self.byte(-1)) & (self.size > 0))
        if not len(rows):
            return self
        end = self.end.copy()
        end[rows] -= 1
        rows = rows[unwanted.take(self.block.data.take(end[rows] - 1)) & (end[rows] > self.start[rows])]
        if len(rows):  # one stray byte is the rule, and needs no copy of what may be a very long row
            end[rows] = self.start[rows] + numpy(pc.binary_length(pc.ascii_rtrim(self[rows].text(), characters)))
        return Spans(self.block, self.start, end)


@cache
def byte_set(members: bytes) -> Mask:
    """A look-up table: `byte_set(b"+-").take(data)` says which bytes are signs."""
    table = np.zeros(256, np.bool_)
    table[np.frombuffer(members, np.uint8)] = True
    return table
