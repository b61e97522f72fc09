"""A block as lines of tab-separated fields."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Bytes, Ints, Mask, allocate, arrow, nulls, text_array
from gfarrow.core.lazy import cached_property
from gfarrow.core.packing import packed_bases
from gfarrow.scan._fields import Fields, later_fields
from gfarrow.scan._lines import BLANK, CONTROL, CRLF, NON_ASCII, TRIMMED, scan_lines
from gfarrow.scan._spans import EMPTY, STAR, TAG, copied
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.numbers import id_column
from gfarrow.scan.spans import Spans

TAB, CR = 9, 13
_NO_VALUE = EMPTY | STAR | TAG


class Names(NamedTuple):
    text: pa.Array
    ids: pa.Array
    """Null where a name is not its own id."""
    has_empty: bool


class Reference(NamedTuple):
    name: Names
    reverse: Mask


class Values(NamedTuple):
    """A field of each line, which is null where it is empty, `*` or a tag."""

    block: Block
    starts: Ints
    offsets: Ints
    valid: Mask | None
    shapes: int
    """The union of the fields' `Spans.shapes`."""

    def text(self) -> pa.Array:
        if not self.offsets[-1]:
            return nulls(len(self.starts), TEXT)
        return text_array(*copied(self.block.data, self.starts, self.offsets), valid=self.valid)

    def bases(self) -> pa.Array:
        """`text`, or where the block allows it packed, without a copy in between."""
        packed = packed_bases(self.block.data, self.starts, self.offsets, self.valid) if self.block.pack else None
        return self.text() if packed is None else packed

    def lengths(self) -> pa.Array:
        sizes = np.subtract(self.offsets[1:], self.offsets[:-1], out=allocate(len(self.starts), np.int64))
        return arrow(sizes, self.valid)


@dataclass(frozen=True)
class Lines:
    """Some lines of a block, without their line ends and trailing white space.

    `cuts` holds every tab and newline of the block. Line i's fields end at `cuts[first[i]:]`, the last at its end.
    """

    spans: Spans
    number: Ints
    """1-based, within the block."""
    cuts: Ints
    first: Ints
    n_fields: Ints

    def __len__(self) -> int:
        return len(self.number)

    def __getitem__(self, rows: Mask | Ints | slice) -> "Lines":
        if isinstance(rows, np.ndarray) and rows.dtype == bool:
            if rows.all():
                return self
            rows = np.flatnonzero(rows)
        return Lines(self.spans[rows], self.number[rows], self.cuts, self.first[rows], self.n_fields[rows])

    @cached_property
    def _fields(self) -> dict[int, Spans]:
        return {}

    def field(self, index: int) -> Spans:
        """Each line's field at `index`, from 0; empty where the line has none."""
        if index not in self._fields:
            self._fields[index] = Spans(self.spans.block, *self._loops.bounds(index))
        return self._fields[index]

    @cached_property
    def _loops(self) -> Fields:
        return Fields(self.spans.block.data, self.cuts, self.first, self.spans.start, self.spans.end)

    def record_types(self) -> tuple[Bytes, set[int]]:
        """The first field where it is one byte, else 0; and the distinct ones."""
        return self._loops.record_types()

    def names(self, index: int) -> Names:
        copy, ids, texts, empty = self._loops.names(index)
        return Names(text_array(*copy), id_column(ids, texts), empty > 0)

    def references(self, index: int, *, attached: bool = False) -> Reference | None:
        """None unless each line has a name at `index`, and + or - as the next field or, if `attached`, at its end."""
        if (found := self._loops.references(index, attached)) is None:
            return None
        copy, ids, texts, reverse = found
        return Reference(Names(text_array(*copy), id_column(ids, texts), False), reverse)

    def plain_numbers(self, indexes: Iterable[int], suffix: bytes = b"\0") -> tuple[Ints, Mask]:
        """For each of these fields, its values, with -1 for any not `Integers.plain`; and which had `suffix`."""
        return self._loops.plain_numbers(bytes(indexes), suffix[0])

    def values(self, index: int) -> Values:
        starts, offsets, shapes, seen = self._loops.values(index)
        return Values(self.spans.block, starts, offsets, shapes & _NO_VALUE == 0 if seen & _NO_VALUE else None, seen)

    def shifted(self, counts: Mask | Ints) -> "Lines":
        """The same lines, in which the field at an index of 1 or more is the one `counts` further on."""
        return Lines(self.spans, self.number, self.cuts, self.first + counts, self.n_fields - counts)

    def rest(self, index: int | Ints) -> Spans:
        """Each line from its field at `index` (1 or more) to its end."""
        if isinstance(index, int):
            return Spans(self.spans.block, self.field(index).start, self.spans.end)
        start = self.cuts.take(self.first + index - 1, mode="clip") + 1
        return Spans(self.spans.block, np.minimum(start, self.spans.end), self.spans.end)

    def fields_from(self, index: int | Ints) -> tuple[Spans, Ints]:
        """Every field from `index` (1 or more) on, line after line, and how many each line has."""
        counts = np.maximum(self.n_fields - index, 0)
        return Spans(self.spans.block, *later_fields(self.cuts, self.first + index, counts, self.spans.end)), counts


@dataclass(frozen=True)
class Split:
    """All the lines of a block, and what was unusual about their bytes."""

    lines: Lines
    whole: Spans
    """The lines with their trailing white space."""
    crlf: Ints
    """The rows of the lines that end in CR and LF."""
    non_ascii: Ints
    """The rows of the lines that hold a byte above 127."""
    control: Ints
    """The rows of the lines that hold a control character other than a tab."""
    blank: Ints
    """The rows of the lines that hold only white space, or nothing."""


def split_lines(block: Block) -> Split:
    *columns, flags, seen = scan_lines(block.data, PAD, block.stop, block.added_newline)
    cuts, start, trimmed, end, first, n_fields = columns
    whole = Spans(block, start, end)
    spans = Spans(block, start, trimmed) if seen & TRIMMED else whole
    lines = Lines(spans, np.arange(1, len(start) + 1), cuts, first, n_fields)
    rows = (np.flatnonzero(flags & flag) if seen & flag else first[:0] for flag in (CRLF, NON_ASCII, CONTROL, BLANK))
    return Split(lines, whole, *rows)
