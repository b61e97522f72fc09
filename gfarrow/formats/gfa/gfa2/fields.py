"""The kinds of field that only GFA2 has."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask
from gfarrow.formats.common.records import Records
from gfarrow.formats.gfa.lines import IS_SIGN, number, stated
from gfarrow.scan.lines import Lines, Reference
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import EMPTY, TAG, Spans


class Position(NamedTuple):
    value: Ints
    valid: Mask
    dollar: Mask


def identifier(records: Records, lines: Lines) -> pa.Array:
    """The name of each edge, gap or group; null for `*`."""
    names = lines.values(1)
    if not names.shapes & (EMPTY | TAG):
        return names.text()
    field = lines.field(1)
    empty = field.size == 0
    records.fault(lines, empty, "missing-field", "the ", lines.field(0), " line has an empty identifier; write *")
    records.keep_verbatim(lines, empty)
    return field.text(stated(field))


def references(records: Records, lines: Lines, indexes: tuple[int, ...], needs: str) -> tuple[Lines, list[Reference]]:
    """The lines whose fields at `indexes` are each a name and a sign, and those fields."""
    found = [reference for index in indexes if (reference := lines.references(index, attached=True))]
    if len(found) == len(indexes):
        return lines, found
    incomplete = np.any([lines.field(index).size == 0 for index in indexes], axis=0)
    lines = records.reject(lines, incomplete, "incomplete-record", "the ", lines.field(0), f" line needs {needs}")
    for index in indexes:
        field = lines.field(index)
        unsigned = (field.size < 2) | ~IS_SIGN.take(field.byte(-1))
        cause = "' is not a name followed by + or -"
        lines = records.reject(lines, unsigned, "invalid-orientation", "'", field, cause)
    return references(records, lines, indexes, needs)


def required_number(records: Records, lines: Lines, field: Spans, what: str, *, signed: bool = False) -> pa.Array:
    """An integer column for which `*` will not do."""
    records.fault(lines, ~stated(field), "missing-field", "the ", lines.field(0), f" line has no {what}")
    return number(records, lines, field, f"the {what}", signed=signed)


def positions(records: Records, lines: Lines, index: int) -> list[Position]:
    """The four fields from `index` on: b"0", b"47$" -> value [0, 47], dollar [F, T]."""
    found = []
    missing = np.zeros(len(lines), np.bool_)
    indexes = range(index, index + 4)
    for at, values, dollar in zip(indexes, *lines.plain_numbers(indexes, b"$"), strict=True):
        valid = values >= 0
        if not valid.all():
            field = lines.field(at)
            values, valid, plain = integers(Spans(field.block, field.start, field.end - dollar))
            dollar &= valid
            missing |= ~stated(field)
            cause = "' is not a whole number of 0 or more, with or without $"
            records.fault(lines, stated(field) & ~valid, "invalid-number", "the position '", field, cause)
            records.keep_verbatim(lines, ~plain)
        found.append(Position(values, valid, dollar))
    records.fault(lines, missing, "missing-field", "the ", lines.field(0), " line needs four positions")
    return found
