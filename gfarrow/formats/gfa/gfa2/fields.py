"""The kinds of field that only GFA2 has."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask
from gfarrow.formats.common.records import Records
from gfarrow.formats.gfa.lines import number, stated
from gfarrow.scan.lines import Lines
from gfarrow.scan.numbers import MINUS, PLUS, integers
from gfarrow.scan.spans import Spans


class Position(NamedTuple):
    value: Ints
    valid: Mask
    dollar: Mask


def identifier(records: Records, lines: Lines) -> pa.Array:
    """The name of each edge, gap or group; null for `*`."""
    field = lines.field(1)
    empty = field.size == 0
    records.fault(lines, empty, "missing-field", "the ", lines.field(0), " line has an empty identifier; write *")
    records.keep_verbatim(lines, empty)
    return field.text(stated(field))


def is_reference(field: Spans) -> Mask:
    last = field.byte(-1)
    found: Mask = (field.size > 1) & ((last == PLUS) | (last == MINUS))
    return found


def oriented(references: Spans) -> tuple[Spans, Mask]:
    """b"a+", b"b--" -> names [a, b-], reverse [F, T]."""
    return Spans(references.block, references.start, references.end - 1), references.byte(-1) == MINUS


def required_number(records: Records, lines: Lines, field: Spans, what: str, *, signed: bool = False) -> pa.Array:
    """An integer column for which `*` will not do."""
    records.fault(lines, ~stated(field), "missing-field", "the ", lines.field(0), f" line has no {what}")
    return number(records, lines, field, f"the {what}", signed=signed)


def positions(records: Records, lines: Lines, index: int) -> list[Position]:
    """The four fields from `index` on: b"0", b"47$" -> value [0, 47], dollar [F, T]."""
    found = []
    missing = np.zeros(len(lines), np.bool_)
    for field in map(lines.field, range(index, index + 4)):
        dollar = field.byte(-1) == ord("$")
        parsed = integers(Spans(field.block, field.start, field.end - dollar))
        if not parsed.plain.all():
            dollar &= parsed.valid
            missing |= ~stated(field)
            cause = "' is not a whole number of 0 or more, with or without $"
            records.fault(lines, stated(field) & ~parsed.valid, "invalid-number", "the position '", field, cause)
            records.keep_verbatim(lines, ~parsed.plain)
        found.append(Position(parsed.values, parsed.valid, dollar))
    records.fault(lines, missing, "missing-field", "the ", lines.field(0), " line needs four positions")
    return found
