"""Decimal numbers."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, Words, arrow, nulls
from gfarrow.scan._spans import parsed_ids, parsed_integers
from gfarrow.scan.spans import Spans

ZERO, PLUS, MINUS = b"0+-"
ZEROS = np.uint64(0x3030303030303030)
MAX_ID = 2**31 - 1

# LAST_BYTES[n] keeps the last n bytes of a word.
LAST_BYTES = np.array([(1 << 64) - (1 << 8 * (8 - n)) for n in range(9)], np.uint64)


class Integers(NamedTuple):
    values: Ints
    valid: Mask
    """A whole number that fits in 64 bits; `values` is 0 elsewhere."""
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


def integers(spans: Spans, *, signed: bool = False) -> Integers:
    """b"12", b"007", b"1e3" -> values [12, 7, 0], valid [T, T, F], plain [T, F, F]."""
    return Integers(*parsed_integers(spans.block.data, spans.start, spans.end, signed))


def numeric_ids(names: Spans) -> pa.Array:
    """The names that are their own ids, and null for the rest: b"12", b"012", b"s1" -> [12, null, null]."""
    ids, numeric = parsed_ids(names.block.data, names.start, names.end)
    return arrow(ids, numeric) if numeric.any() else nulls(len(names), pa.int32())
