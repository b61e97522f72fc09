"""The required fields of a GFA1 record that real files run together or leave out."""

import numpy as np

from gfarrow.core.arrays import Ints
from gfarrow.formats.common.records import Records, matches
from gfarrow.formats.gfa.lines import SPACED
from gfarrow.scan.lines import Lines, Values
from gfarrow.scan.spans import EMPTY, TAG, Spans
from gfarrow.scan.tags import looks_like_tag

ASCII_BUT_FOR_SEQUENCE = r"^S\t[!-~]+\t([0-9]+\t)?[^\t:]+(\t[\t -~]*)?$"
_REQUIRED_FIELDS = np.zeros(256, np.uint8)
_REQUIRED_FIELDS[list(b"SLCJPW")] = 3, 6, 7, 6, 4, 7


def without_spaced(records: Records, lines: Lines, record_types: str) -> Lines:
    """Rejects the lines that have too few fields and a space, since some of their tabs have become spaces."""
    if lines.n_fields.min() >= max(_REQUIRED_FIELDS[kind] for kind in record_types.encode()):
        return lines
    short = lines.n_fields < _REQUIRED_FIELDS.take(lines.spans.byte(0))
    if not short.any():
        return lines
    return records.reject(lines, matches(lines.spans.where(short), " "), "spaces-for-tabs", SPACED)


def last_value(
    records: Records, lines: Lines, index: int, what: str, empty_rule: str = "missing-field"
) -> tuple[Values, int | Ints]:
    """`last_field` as a column of text."""
    values = lines.values(index)
    if values.shapes & (EMPTY | TAG):
        return values, last_field(records, lines, index, what, empty_rule)[1]
    return values, index + 1


def last_field(
    records: Records, lines: Lines, index: int, what: str, empty_rule: str = "missing-field"
) -> tuple[Spans, int | Ints]:
    """The field at `index`, empty where it is missing or a tag has taken its place; and where the tags start."""
    field = lines.field(index)
    is_tag, empty = looks_like_tag(field), field.size == 0
    if not (absent := is_tag | empty).any():
        return field, index + 1
    # An empty field at the end of a line was cut off as white space, but its tab is still there.
    blank = empty & (field.block.data.take(lines.field(index - 1).end) == ord("\t"))
    records.keep_verbatim(lines, absent)
    records.fault(lines, absent & ~blank, "missing-field", "the ", lines.field(0), f" line has no {what} field")
    records.fault(lines, blank, empty_rule, "the ", lines.field(0), f" line has an empty {what} field; write *")
    return field.where(~absent), index + 1 - is_tag
