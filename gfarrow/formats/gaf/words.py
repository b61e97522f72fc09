"""The words and numbers in many bodies at once."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gfarrow.core.arrays import TEXT, Ints, Mask, allocate, arrow, numpy, offsets_and_bytes
from gfarrow.core.lazy import cached_property
from gfarrow.scan.blocks import NEWLINE, PAD, Block
from gfarrow.scan.numbers import ZERO, integers
from gfarrow.scan.spans import Spans

WHITE = " \t\r\n"
_SPACE = ord(" ")
_REAL = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
_EXACT = 2**53


def decoded(binary: pa.Array) -> pa.Array:
    """Bytes as text, with those that are not UTF-8 escaped, as in `caf\\xe9`."""
    try:
        return binary.cast(TEXT)
    except pa.ArrowInvalid:
        return pa.array([value.decode(errors="backslashreplace") for value in binary.to_pylist()], TEXT)


def trimmed(spans: Spans) -> Spans:
    """The rows without the white space around them."""
    rest = pc.ascii_ltrim(spans.text(), WHITE)
    start = spans.end - numpy(pc.binary_length(rest))
    return Spans(spans.block, start, start + numpy(pc.binary_length(pc.ascii_rtrim(rest, WHITE))))


def _stretches(block: Block, inside: Mask) -> Spans:
    """inside [F, T, T, F, T, F] -> start [1, 4], end [3, 5]."""
    edges = np.flatnonzero(inside[1:] != inside[:-1])
    return Spans(block, edges[0::2] + 1, edges[1::2] + 1)


class Numbers(NamedTuple):
    values: NDArray[np.float64]
    ends: Ints
    """The last byte of each."""
    unusual: Ints
    """Which of them are not written as a whole number would be printed."""
    invalid: Ints
    """Which of them are no numbers."""


@dataclass(frozen=True)
class Words:
    """Bodies copied into a block of their own, each after a newline, so that no other text need be looked at."""

    bodies: Spans
    block: Block
    offsets: Ints
    solid: Mask
    """The bytes that are in a word."""

    @classmethod
    def of(cls, bodies: Spans, separators: bytes = b"") -> "Words":
        offsets, text = offsets_and_bytes(Spans(bodies.block, bodies.start - 1, bodies.end).binary())
        block, offsets = Block.of(text), offsets + PAD
        block.data[offsets[:-1]] = NEWLINE
        solid = block.data > _SPACE
        for separator in separators:
            solid &= block.data != separator
        return cls(bodies, block, offsets, solid)

    @cached_property
    def spans(self) -> Spans:
        return _stretches(self.block, self.solid)

    @cached_property
    def first(self) -> Ints:
        """Body i has the words from `first[i]` up to `first[i + 1]`."""
        return np.searchsorted(self.spans.start, self.offsets)

    @cached_property
    def integers(self) -> Ints:
        """Every word's value, which is arbitrary unless it is a whole number."""
        return integers(self.spans, signed=True).values

    def body_at(self, positions: Ints) -> Ints:
        return np.searchsorted(self.offsets, positions, "right") - 1

    def in_file(self, spans: Spans) -> Spans:
        """Ascending stretches of this block, as stretches of the block that the bodies are in."""
        shift = np.repeat(
            self.bodies.start - 1 - self.offsets[:-1], np.diff(np.searchsorted(spans.start, self.offsets))
        )
        return Spans(self.bodies.block, spans.start + shift, spans.end + shift)

    def runs(self) -> Spans:
        """Words with one space between them, taken together: b"1 2  3\\n4 5" -> b"1 2", b"3", b"4 5"."""
        inside = self.block.data == _SPACE
        inside[1:] &= self.solid[:-1]
        inside[:-1] &= self.solid[1:]
        inside |= self.solid
        return _stretches(self.block, inside)

    def numbers(self) -> Numbers:
        """Every word as a number. Most qualities have one or two digits, and need no look at where they start."""
        solid = self.solid
        ends = np.flatnonzero(solid[:-1] > solid[1:])
        digits = self.block.data - np.uint8(ZERO)
        digits *= solid
        unusual = digits > 9
        unusual[1:-1] |= solid[1:-1] & solid[2:] & (solid[:-2] | (digits[1:-1] == 0))  # three digits, or a leading zero
        digits[1:] += digits[:-1] * np.uint8(10)
        values = allocate(len(ends), np.float64)
        values[:] = digits.take(ends)
        if not unusual.any():
            return Numbers(values, ends, ends[:0], ends[:0])
        rows = np.flatnonzero(np.logical_or.reduceat(unusual, self.spans.start))
        whole, _, plain = integers(self.spans[rows], signed=True)
        values[rows] = whole
        rows = rows[~plain | (np.abs(whole) > _EXACT)]
        values[rows] = _reals(self.spans[rows].binary())
        return Numbers(values, ends, rows, rows[~np.isfinite(values[rows])])


def _reals(words: pa.Array) -> NDArray[np.float64]:
    """b"1.5", b"x" -> [1.5, nan]."""
    valid = pc.if_else(pc.match_substring_regex(words, _REAL), words, pa.scalar(b"nan", words.type))
    return numpy(valid.cast(TEXT).cast(pa.float64()))


def lists(offsets: Ints, values: NDArray[np.int64] | NDArray[np.float64]) -> pa.Array:
    return pa.LargeListArray.from_arrays(arrow(offsets), arrow(values))
