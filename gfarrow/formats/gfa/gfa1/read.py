"""The tokenizer for S, L, C and J lines.

A line becomes a row if it says what it is about: a segment's name, or both ends of a connection. Any other field
that is missing or unreadable is null, with a finding.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyarrow.compute as pc

from gfarrow.core.arrays import arrow
from gfarrow.formats.base import Chunk
from gfarrow.formats.common.records import Records
from gfarrow.formats.gfa.gfa1.fields import ASCII_BUT_FOR_SEQUENCE, last_field, without_spaced
from gfarrow.formats.gfa.gfa1.read_paths import read_paths
from gfarrow.formats.gfa.gfa1.schema import TABLES
from gfarrow.formats.gfa.lines import by_record_type, number, read_headers, stated
from gfarrow.scan.blocks import Block
from gfarrow.scan.lines import Lines
from gfarrow.scan.numbers import MINUS, PLUS, ZERO, integers, numeric_ids
from gfarrow.scan.spans import Spans
from gfarrow.scan.tags import count_tag, looks_like_tag


def tokenize(block: Block) -> Chunk:
    records = Records(block, TABLES)
    for record_type, lines in by_record_type(records, " ".join(_READERS), ASCII_BUT_FOR_SEQUENCE):
        if len(lines := without_spaced(records, lines)):
            _READERS[record_type](records, lines)
    return records.finish()


def _read_segments(records: Records, lines: Lines) -> None:
    lines = records.reject(lines, lines.field(1).size == 0, "incomplete-record", "the S line has no name")
    name = lines.field(1)
    sequence, tags_at = last_field(records, lines, 2, "sequence", empty_rule="empty-sequence")
    declared = None
    if (sequence.byte(0) - ZERO <= 9).any():  # GFA2's length field, before the sequence
        slen, following = integers(sequence), lines.field(3)
        shifted = slen.valid & (following.size > 0) & ~looks_like_tag(following)
        records.fault(lines, shifted, "gfa2-segment", "segment ", name, " has GFA2's length field in a GFA1 file")
        records.keep_verbatim(lines, shifted)
        start, end = np.where(shifted, following.start, sequence.start), np.where(shifted, following.end, sequence.end)
        sequence, tags_at, declared = Spans(sequence.block, start, end), tags_at + shifted, arrow(slen.values, shifted)

    has_bases = stated(sequence)
    tags = records.tags("segments", lines, tags_at)
    lengths = [arrow(sequence.size, has_bases)]
    if tags is not None and not has_bases.all():
        lengths.append(count_tag(tags, "LN"))
    if declared is not None:
        lengths.append(declared)
    records.add(
        "segments",
        lines,
        segment_id=numeric_ids(name),
        name=name.text(),
        length=pc.coalesce(*lengths) if len(lengths) > 1 else lengths[0],
        sequence=sequence.text(has_bases),
        tags=tags,
    )


def _ends(records: Records, lines: Lines) -> tuple[Lines, dict[str, Any]]:
    """The lines that name two oriented segments, and those columns."""
    names, signs = [lines.field(1), lines.field(3)], [lines.field(2), lines.field(4)]
    marks = [sign.byte(0) for sign in signs]
    unsigned = [(sign.size != 1) | ((mark != PLUS) & (mark != MINUS)) for sign, mark in zip(signs, marks, strict=True)]
    incomplete = (names[0].size == 0) | (names[1].size == 0) | (lines.n_fields < 5)
    if (bad := incomplete | unsigned[0] | unsigned[1]).any():
        cause = " line needs two segment names, each followed by + or -"
        records.reject(lines, incomplete, "incomplete-record", "the ", lines.field(0), cause)
        for where, name, sign in zip((unsigned[0], unsigned[1] & ~unsigned[0]), names, signs, strict=True):
            message = "the orientation of ", name, " is '", sign, "', not + or -"
            records.reject(lines, where & ~incomplete, "invalid-orientation", *message)
        return _ends(records, lines[~bad])
    columns: dict[str, Any] = {}
    for side, name, mark in zip(("from", "to"), names, marks, strict=True):
        columns |= {f"{side}_id": numeric_ids(name), f"{side}_name": name.text(), f"{side}_reverse": mark == MINUS}
    return lines, columns


def _read_links(records: Records, lines: Lines) -> None:
    lines, ends = _ends(records, lines)
    overlap, tags_at = last_field(records, lines, 5, "overlap")
    records.add(
        "links", lines, **ends, overlap=overlap.text(stated(overlap)), tags=records.tags("links", lines, tags_at)
    )


def _read_containments(records: Records, lines: Lines) -> None:
    lines, ends = _ends(records, lines)
    pos = lines.field(5)
    records.fault(lines, ~stated(pos), "missing-field", "the C line has no position")
    overlap, tags_at = last_field(records, lines, 6, "overlap")
    records.add(
        "containments",
        lines,
        **ends,
        pos=number(records, lines, pos, "the position"),
        overlap=overlap.text(stated(overlap)),
        tags=records.tags("containments", lines, tags_at),
    )


def _read_jumps(records: Records, lines: Lines) -> None:
    lines, ends = _ends(records, lines)
    field, tags_at = last_field(records, lines, 5, "distance")
    distance = number(records, lines, field, "the distance", signed=True)
    records.add("jumps", lines, **ends, distance=distance, tags=records.tags("jumps", lines, tags_at))


_READERS: dict[str, Callable[[Records, Lines], None]] = {
    "H": read_headers,
    "S": _read_segments,
    "L": _read_links,
    "C": _read_containments,
    "J": _read_jumps,
    "PW": read_paths,
}
