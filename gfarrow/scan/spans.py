"""Many stretches of one block: a column before it is copied out."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import (
    BYTES,
    TEXT,
    Bytes,
    Ints,
    Mask,
    arrow,
    nulls,
    numpy,
    text_array,
    text_scalar,
)
from gfarrow.core.lazy import cached_property
from gfarrow.scan._spans import DIGIT_FIRST as DIGIT_FIRST
from gfarrow.scan._spans import EMPTY as EMPTY
from gfarrow.scan._spans import STAR as STAR
from gfarrow.scan._spans import TAG as TAG
from gfarrow.scan._spans import field_shapes, gathered
from gfarrow.scan.blocks import Block

EXCERPT = 40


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

    @cached_property
    def shapes(self) -> Bytes:
        """For each row one of EMPTY, STAR, TAG and DIGIT_FIRST, which are bits; or 0."""
        return field_shapes(self.block.data, self.start, self.end)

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
        """A copy of the rows."""
        return text_array(*gathered(self.block.data, self.start, self.end), BYTES)

    def text(self, valid: Mask | None = None) -> pa.Array:
        """A copy of the rows as text that is null where `valid` is false."""
        if valid is None or valid.all():
            return text_array(*gathered(self.block.data, self.start, self.end))
        if not valid.any():
            return nulls(len(self), TEXT)
        kept = self.where(valid)
        return text_array(*gathered(self.block.data, kept.start, kept.end), valid=valid)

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
