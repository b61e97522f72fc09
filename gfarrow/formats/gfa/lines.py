"""Sorting a block's lines by record type, and the fields that both GFA versions read alike."""

from collections.abc import Iterator
from functools import reduce
from string import ascii_letters

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Bytes, Mask
from gfarrow.formats.common.records import Records, matches
from gfarrow.scan.lines import Lines, Names
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import EMPTY, STAR, Spans, byte_set

SPACED = "the fields are separated by spaces, but GFA needs tabs"
IS_SIGN = byte_set(b"+-")
_LETTERS = byte_set(ascii_letters.encode())


def by_record_type(records: Records, known: str, judged: str | None = None) -> Iterator[tuple[str, Lines]]:
    """The lines of each group of `known` record types that occurs; `known` is like "H S PW". The rest is set aside.

    `judged` matches the lines whose characters beyond ASCII another rule reports.
    """
    _note_unusual_bytes(records, judged)
    lines = records.lines
    kinds, others = lines.record_types()
    is_mixed = len(others) > 1
    for group in known.split():
        if present := others.intersection(group.encode()):
            yield group, lines[_any_of(kinds, present)] if is_mixed else lines
            others -= present
    if others:
        _set_aside(records, lines[_any_of(kinds, others)], known.replace(" ", ""))


def _any_of(kinds: Bytes, wanted: set[int]) -> Mask:
    found: Mask = reduce(np.logical_or, (kinds == kind for kind in wanted))
    return found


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


def segment_names(records: Records, lines: Lines) -> tuple[Lines, Names]:
    """The S lines that have a name, and those."""
    if (names := lines.names(1)).has_empty:
        lines = records.reject(lines, lines.field(1).size == 0, "incomplete-record", "the S line has no name")
        names = lines.names(1)
    return lines, names


def stated(field: Spans) -> Mask:
    """Which fields are neither empty nor `*`."""
    found: Mask = field.shapes & (EMPTY | STAR) == 0
    return found


def number(records: Records, lines: Lines, field: Spans, what: str, *, signed: bool = False) -> pa.Array:
    """An integer column that is null for `*`, for an empty field and, with a finding, for anything else."""
    parsed = integers(field, signed=signed)
    given = stated(field)
    kind = "a whole number" if signed else "a whole number of 0 or more"
    records.fault(lines, given & ~parsed.valid, "invalid-number", f"{what} '", field, f"' is not {kind}")
    records.keep_verbatim(lines, ~parsed.plain & (field.shapes != STAR))
    return parsed.array()
