"""A block as lines of tab-separated fields."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gfarrow.core.arrays import Ints, Mask, ranges
from gfarrow.scan.blocks import NEWLINE, PAD, Block
from gfarrow.scan.spans import Spans

TAB, CR = 9, 13
_CACHE_PIECE = 1 << 20
_ROW = 1 << 13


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
    def _fewest_fields(self) -> int:
        return int(self.n_fields.min(initial=1 << 62))

    @cached_property
    def _ends(self) -> dict[int, Ints]:
        return {}

    def _end(self, index: int) -> Ints:
        if index not in self._ends:
            end = self.cuts.take(self.first + index, mode="clip")
            self._ends[index] = end if index + 1 < self._fewest_fields else np.minimum(end, self.spans.end, out=end)
        return self._ends[index]

    def _start(self, index: int) -> Ints:
        if index == 0:
            return self.spans.start
        start = self._end(index - 1) + 1
        return start if index < self._fewest_fields else np.minimum(start, self.spans.end, out=start)

    def field(self, index: int) -> Spans:
        """Each line's field at `index`, from 0; empty where the line has none."""
        return Spans(self.spans.block, self._start(index), self._end(index))

    def rest(self, index: int | Ints) -> Spans:
        """Each line from its field at `index` (1 or more) to its end."""
        if isinstance(index, int):
            return Spans(self.spans.block, self._start(index), self.spans.end)
        start = self.cuts.take(self.first + index - 1, mode="clip") + 1
        return Spans(self.spans.block, np.minimum(start, self.spans.end), self.spans.end)

    def fields_from(self, index: int | Ints) -> tuple[Spans, Ints]:
        """Every field from `index` (1 or more) on, line after line, and how many each line has."""
        counts = np.maximum(self.n_fields - index, 0)
        cut = ranges(self.first + index, counts)
        end = np.minimum(self.cuts.take(cut), np.repeat(self.spans.end, counts))
        return Spans(self.spans.block, self.cuts.take(cut - 1) + 1, end), counts


@dataclass(frozen=True)
class Split:
    """All the lines of a block, and what was unusual about their bytes."""

    lines: Lines
    whole: Spans
    """The lines with their trailing white space."""
    crlf: int
    non_ascii: Ints
    """The rows of the lines that hold a byte above 127."""
    control: Ints
    """The rows of the lines that hold a control character other than a tab."""


def split_lines(block: Block) -> Split:
    cuts = _unusual_bytes(block)
    kinds = block.data.take(cuts)
    odd = np.empty(0, np.int64)
    if len(kinds) and (kinds.min() < TAB or kinds.max() > NEWLINE):
        plain = (kinds == TAB) | (kinds == NEWLINE)
        odd, cuts, kinds = cuts[~plain], cuts[plain], kinds[plain]
    last = np.flatnonzero(kinds == NEWLINE)
    newline = cuts.take(last)
    first, start = _after(last, 0), _after(newline, PAD)
    end, crlf = newline, 0
    if len(odd):
        has_cr = (block.data.take(newline - 1) == CR) & (newline > start)
        has_cr[-1] &= not block.added_newline
        end, crlf = newline - has_cr, int(has_cr.sum())
    whole = Spans(block, start, end)
    trimmed = whole.rstrip(" \t\r")
    if trimmed is not whole:
        last = np.searchsorted(cuts, trimmed.end)
    rows = np.searchsorted(newline, odd)
    high = block.data.take(odd) > 127
    control = rows[~high & (odd < trimmed.end.take(rows))]
    lines = Lines(trimmed, np.arange(1, len(start) + 1), cuts, first, last - first + 1)
    return Split(lines, whole, crlf, _distinct(rows[high]), _distinct(control))


def _unusual_bytes(block: Block) -> Ints:
    """Where the bytes below 32 and above 127 are. As signed numbers they are all below 32, so one pass finds both."""
    signed = block.data.view(np.int8)
    # In long lines they are rare, and a minimum is much quicker than a search: look only in the rows that have any.
    stop = block.stop - (block.stop - PAD) % _ROW
    rows = signed[PAD:stop].reshape(-1, _ROW)
    wanted = np.flatnonzero(rows.min(axis=1) < 32)
    found = []
    if 4 * len(wanted) < len(rows):
        row, column = np.divmod(np.flatnonzero(rows.take(wanted, axis=0) < 32), _ROW)
        found.append(PAD + wanted.take(row) * _ROW + column)
    for low in range(stop if found else PAD, block.stop, _CACHE_PIECE):
        positions = np.flatnonzero(signed[low : min(low + _CACHE_PIECE, block.stop)] < 32)
        positions += low
        found.append(positions)
    return np.concatenate(found)


def _after(ends: Ints, origin: int) -> Ints:
    """ends [3, 9], origin 0 -> starts [0, 4]."""
    starts = np.empty_like(ends)
    starts[:1] = origin
    np.add(ends[:-1], 1, out=starts[1:])
    return starts


def _distinct(ascending: Ints) -> Ints:
    return ascending[np.flatnonzero(np.diff(ascending, prepend=-1))] if len(ascending) else ascending
