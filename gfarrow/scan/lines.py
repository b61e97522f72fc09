"""A block as lines of tab-separated fields."""

from dataclasses import dataclass

import numpy as np

from gfarrow.core.arrays import Ints, Mask
from gfarrow.core.lazy import cached_property
from gfarrow.scan._lines import CONTROL, CRLF, NON_ASCII, field_bounds, later_fields, scan_lines
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.spans import Spans

TAB, CR = 9, 13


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
            bounds = field_bounds(self.cuts, self.first, self.spans.start, self.spans.end, index)
            self._fields[index] = Spans(self.spans.block, *bounds)
        return self._fields[index]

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


def split_lines(block: Block) -> Split:
    cuts, start, trimmed, end, first, n_fields, flags = scan_lines(block.data, PAD, block.stop, block.added_newline)
    whole = Spans(block, start, end)
    spans = whole if np.array_equal(trimmed, end) else Spans(block, start, trimmed)
    lines = Lines(spans, np.arange(1, len(start) + 1), cuts, first, n_fields)
    flagged = np.flatnonzero(flags)
    crlf, non_ascii, control = (flagged[flags[flagged] & flag > 0] for flag in (CRLF, NON_ASCII, CONTROL))
    return Split(lines, whole, crlf, non_ascii, control)
