"""Decimal numbers, eight digits at a time."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, Words, allocate, arrow
from gfarrow.scan.spans import Spans

ZERO, PLUS, MINUS = b"0+-"
ZEROS = np.uint64(0x3030303030303030)
MAX_ID = 2**31 - 1
_MAX_DIGITS = 19

# LAST_BYTES[n] keeps the last n bytes of a word.
LAST_BYTES = np.array([(1 << 64) - (1 << 8 * (8 - n)) for n in range(9)], np.uint64)


class Integers(NamedTuple):
    values: Ints
    valid: Mask
    """A whole number that fits in 64 bits; `values` is arbitrary elsewhere."""
    plain: Mask
    """Valid, and written as it would be printed: no plus sign and no leading zero."""

    def array(self) -> pa.Array:
        return arrow(self.values, self.valid)


def folded(digits: Words) -> Ids:
    """Words of eight digit values as numbers: bytes [0, 0, 0, 0, 1, 2, 3, 4] -> 1234. Overwrites `digits`.

    Each multiplication adds a lane's first half, times a power of ten, to its second half.
    """
    pairs = digits.view(np.uint16)
    pairs *= np.uint16(10 << 8 | 1)
    pairs >>= np.uint16(8)
    fours = digits.view(np.uint32)
    fours *= np.uint32(100 << 16 | 1)
    fours >>= np.uint32(16)
    digits *= np.uint64(10_000 << 32 | 1)
    return digits.view(np.int32)[1::2]


def _last_eight(words: Words, end: Ints, size: Ints) -> tuple[Ids, Mask | bool]:
    """The value of the last `size` (at most eight) bytes before `end`, and whether they are all digits."""
    digits = words[end - 8]
    digits ^= ZEROS
    digits &= LAST_BYTES.take(size, mode="clip")
    valid: Mask | bool = True
    if digits.view(np.uint8).max(initial=0) > 9:
        valid = (digits.view(np.uint8) > 9).view(np.uint64) == 0
    return folded(digits), valid


def integers(spans: Spans, *, signed: bool = False) -> Integers:
    """b"12", b"007", b"1e3" -> values [12, 7, ?], valid [T, T, F], plain [T, F, F]."""
    size, first = spans.size, spans.byte(0)
    negative = plus = None
    if signed:
        negative, plus = first == MINUS, first == PLUS
        size = size - (negative | plus)
        first = spans.block.data.take(spans.end - size)
    low, digits = _last_eight(spans.block.words, spans.end, size)
    values = low.astype(np.int64)
    valid = (size > 0) & (size <= _MAX_DIGITS) & digits
    longest = size.max(initial=0)
    for skipped in range(8, min(longest, _MAX_DIGITS), 8):
        higher, digits = _last_eight(spans.block.words, spans.end - skipped, size - skipped)
        values += higher * np.int64(10**skipped)
        valid &= digits
    if longest >= _MAX_DIGITS:
        valid &= values >= 0  # nineteen digits that overflow wrap round to a negative number
    plain = valid & ((first != ZERO) | (spans.size == 1))
    if negative is not None and plus is not None:
        plain &= ~plus
        np.negative(values, out=values, where=negative)
    return Integers(values, valid, plain)


def numeric_ids(names: Spans) -> pa.Array:
    """The names that are their own ids, and null for the rest: b"12", b"012", b"s1" -> [12, null, null]."""
    first = names.byte(0)
    if not (first - ZERO <= 9).any():
        return pa.nulls(len(names), pa.int32())
    size = names.size
    if size.min() > 0 and size.max() <= 8:  # the usual case, which needs no 64-bit arithmetic
        values, digits = _last_eight(names.block.words, names.end, size)
        ids = allocate(len(names), np.int32)
        ids[:] = values
        return arrow(ids, ((first != ZERO) | (size == 1)) & digits)
    parsed = integers(names)
    return arrow(parsed.values.astype(np.int32), parsed.plain & (parsed.values <= MAX_ID))
