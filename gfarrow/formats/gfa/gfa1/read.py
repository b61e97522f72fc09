"""The tokenizer for S, L, C and J lines.

A line becomes a row if it says what it is about: a segment's name, or both ends of a connection. Any other field
that is missing or unreadable is null, with a finding.
"""

from collections.abc import Callable
from typing import Any

import pyarrow.compute as pc

from gfarrow.core.arrays import arrow
from gfarrow.formats.base import Chunk
from gfarrow.formats.common.records import Records
from gfarrow.formats.gfa.gfa1.fields import ASCII_BUT_FOR_SEQUENCE, last_field, last_value, without_spaced
from gfarrow.formats.gfa.gfa1.read_paths import read_paths
from gfarrow.formats.gfa.gfa1.schema import TABLES
from gfarrow.formats.gfa.lines import IS_SIGN, by_record_type, number, read_headers, segment_names, stated
from gfarrow.scan.blocks import Block
from gfarrow.scan.lines import Lines
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import DIGIT_FIRST
from gfarrow.scan.tags import count_tag, looks_like_tag


def tokenize(block: Block) -> Chunk:
    records = Records(block, TABLES)
    for record_type, lines in by_record_type(records, " ".join(_READERS), ASCII_BUT_FOR_SEQUENCE):
        if len(lines := without_spaced(records, lines, record_type)):
            _READERS[record_type](records, lines)
    return records.finish()


def _read_segments(records: Records, lines: Lines) -> None:
    lines, name = segment_names(records, lines)
    sequence, tags_at = last_value(records, lines, 2, "sequence", empty_rule="empty-sequence")
    declared = None
    if sequence.shapes & DIGIT_FIRST:  # GFA2's length field, before the sequence
        slen, following = integers(lines.field(2)), lines.field(3)
        shifted = slen.valid & (following.size > 0) & ~looks_like_tag(following)
        records.fault(
            lines, shifted, "gfa2-segment", "segment ", lines.field(1), " has GFA2's length field in a GFA1 file"
        )
        records.keep_verbatim(lines, shifted)
        sequence, tags_at, declared = lines.shifted(shifted).values(2), tags_at + shifted, arrow(slen.values, shifted)

    tags = records.tags("segments", lines, tags_at)
    lengths = [sequence.lengths()]
    if tags is not None and lengths[0].null_count:
        lengths.append(count_tag(tags, "LN"))
    if declared is not None:
        lengths.append(declared)
    length = pc.coalesce(*lengths) if len(lengths) > 1 else lengths[0]
    records.add(
        "segments", lines, segment_id=name.ids, name=name.text, length=length, sequence=sequence.bases(), tags=tags
    )


def _ends(records: Records, lines: Lines) -> tuple[Lines, dict[str, Any]]:
    """The lines that name two oriented segments, and those columns."""
    columns: dict[str, Any] = {}
    for side, index in (("from", 1), ("to", 3)):
        if (end := lines.references(index)) is None:
            return _ends(records, _with_both_ends(records, lines))
        columns |= {f"{side}_id": end.name.ids, f"{side}_name": end.name.text, f"{side}_reverse": end.reverse}
    return lines, columns


def _with_both_ends(records: Records, lines: Lines) -> Lines:
    incomplete = (lines.field(1).size == 0) | (lines.field(3).size == 0) | (lines.n_fields < 5)
    cause = " line needs two segment names, each followed by + or -"
    lines = records.reject(lines, incomplete, "incomplete-record", "the ", lines.field(0), cause)
    for index in (1, 3):
        sign = lines.field(index + 1)
        unsigned = (sign.size != 1) | ~IS_SIGN.take(sign.byte(0))
        message = "the orientation of ", lines.field(index), " is '", sign, "', not + or -"
        lines = records.reject(lines, unsigned, "invalid-orientation", *message)
    return lines


def _read_links(records: Records, lines: Lines) -> None:
    lines, ends = _ends(records, lines)
    overlap, tags_at = last_value(records, lines, 5, "overlap")
    records.add("links", lines, **ends, overlap=overlap.text(), tags=records.tags("links", lines, tags_at))


def _read_containments(records: Records, lines: Lines) -> None:
    lines, ends = _ends(records, lines)
    pos = lines.field(5)
    records.fault(lines, ~stated(pos), "missing-field", "the C line has no position")
    overlap, tags_at = last_value(records, lines, 6, "overlap")
    records.add(
        "containments",
        lines,
        **ends,
        pos=number(records, lines, pos, "the position"),
        overlap=overlap.text(),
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
