"""Decimal numbers."""

from typing import NamedTuple

import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, nulls
from gfarrow.scan._spans import parsed_ids, parsed_integers
from gfarrow.scan.spans import Spans

ZERO = ord("0")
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
    return id_column(*parsed_ids(names.block.data, names.start, names.end))


def id_column(ids: Ids, texts: int) -> pa.Array:
    """With null for each id of -1, of which there are `texts`."""
    return nulls(len(ids), pa.int32()) if texts == len(ids) else arrow(ids, ids >= 0 if texts else None)
