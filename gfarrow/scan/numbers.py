"""Decimal numbers."""

from typing import NamedTuple

import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, arrow, nulls
from gfarrow.scan._spans import parsed_ids, parsed_integers
from gfarrow.scan.spans import Spans

ZERO, PLUS, MINUS = b"0+-"
MAX_ID = 2**31 - 1


class Integers(NamedTuple):
    values: Ints
    valid: Mask
    """A whole number that fits in 64 bits; `values` is 0 elsewhere."""
    plain: Mask
    """Valid, and written as it would be printed: no plus sign and no leading zero."""

    def array(self) -> pa.Array:
        return arrow(self.values, self.valid)


def integers(spans: Spans, *, signed: bool = False) -> Integers:
    """b"12", b"007", b"1e3" -> values [12, 7, 0], valid [T, T, F], plain [T, F, F]."""
    return Integers(*parsed_integers(spans.block.data, spans.start, spans.end, signed))


def numeric_ids(names: Spans) -> pa.Array:
    """The names that are their own ids, and null for the rest: b"12", b"012", b"s1" -> [12, null, null]."""
    ids, numeric = parsed_ids(names.block.data, names.start, names.end)
    return arrow(ids, numeric) if numeric.any() else nulls(len(names), pa.int32())
