"""Sorting a block's lines by record type, and the fields that both GFA versions read alike."""

from collections.abc import Iterator
from string import ascii_letters

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Mask
from gfarrow.formats.common.records import Records, matches
from gfarrow.scan.lines import Lines
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans, byte_set

SPACED = "the fields are separated by spaces, but GFA needs tabs"
_LETTERS = byte_set(ascii_letters.encode())


def by_record_type(records: Records, known: str, judged: str | None = None) -> Iterator[tuple[str, Lines]]:
    """The lines of each group of `known` record types that occurs; `known` is like "H S PW". The rest is set aside.

    `judged` matches the lines whose characters beyond ASCII another rule reports.
    """
    _note_unusual_bytes(records, judged)
    lines = records.lines
    kind = lines.spans.byte(0)
    kind[(lines.field(0).size != 1) & (kind != ord("#"))] = 0
    present = np.bincount(kind, minlength=256) > 0
    for group in known.split():
        members = byte_set(group.encode())
        if (members & present).any():
            yield group, lines[members.take(kind)]
            present &= ~members
    if present.any():
        _set_aside(records, lines[present.take(kind)], known.replace(" ", ""))


def _note_unusual_bytes(records: Records, judged: str | None) -> None:
    split = records.split
    non_ascii = split.non_ascii
    if judged and len(non_ascii):
        non_ascii = non_ascii[~matches(split.lines[non_ascii].spans, judged)]
    for rows, rule, message in (
        (non_ascii, "non-ascii", "the line has characters beyond ASCII"),
        (split.control, "control-character", "the line has a control character"),
    ):
        if len(rows):
            records.fault(split.lines[rows], np.ones(len(rows), np.bool_), rule, message)


def _set_aside(records: Records, lines: Lines, known: str) -> None:
    first, second = lines.spans.byte(0), lines.spans.byte(1)
    custom = (lines.field(0).size == 1) & _LETTERS.take(first)
    fine = custom | (first == ord("#"))
    if not fine.all():
        spaced = byte_set(known.encode()).take(first) & (second == ord(" "))
        records.reject(lines, spaced, "spaces-for-tabs", SPACED)
        cause = "' is not a record: a line starts with one letter and a tab"
        records.reject(lines, ~fine & ~spaced, "unknown-record", "'", lines.spans, cause)
    lines = lines[fine]
    rules = lines.spans.byte(0) == ord("Q")
    if rules.any():
        rules &= matches(lines.field(2).where(rules), "^[<>]")
        cause = "a Q line belongs to the sqz extension for compressed walks; decompress the file with sqz first"
        lines = records.reject(lines, rules, "compressed-walks", cause)
    records.set_aside(lines)


def read_headers(records: Records, lines: Lines) -> None:
    records.add("headers", lines, tags=records.tags("headers", lines, 1))


def stated(field: Spans) -> Mask:
    """Which fields are neither empty nor `*`."""
    return (field.size > 0) & ~field.equals(b"*")


def number(records: Records, lines: Lines, field: Spans, what: str, *, signed: bool = False) -> pa.Array:
    """An integer column that is null for `*`, for an empty field and, with a finding, for anything else."""
    parsed = integers(field, signed=signed)
    given = stated(field)
    kind = "a whole number" if signed else "a whole number of 0 or more"
    records.fault(lines, given & ~parsed.valid, "invalid-number", f"{what} '", field, f"' is not {kind}")
    records.keep_verbatim(lines, ~parsed.plain & ~field.equals(b"*"))
    return parsed.array()
