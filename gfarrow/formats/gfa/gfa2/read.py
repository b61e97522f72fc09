"""The tokenizer for S, E, G and F lines.

A line becomes a row if it says what it is about: a segment's name, or both ends of a connection. Any other field
that is missing or unreadable is null, with a finding.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, arrow, numpy
from gfarrow.formats.base import Chunk
from gfarrow.formats.common.records import Records, matches
from gfarrow.formats.gfa.gfa1.fields import last_field, last_value
from gfarrow.formats.gfa.gfa2.fields import Position, identifier, positions, references, required_number
from gfarrow.formats.gfa.gfa2.read_groups import read_groups
from gfarrow.formats.gfa.gfa2.schema import EDGE_POSITIONS, FRAGMENT_POSITIONS, TABLES
from gfarrow.formats.gfa.lines import SPACED, by_record_type, number, read_headers, segment_names
from gfarrow.scan.blocks import Block
from gfarrow.scan.lines import Lines
from gfarrow.scan.numbers import ZERO
from gfarrow.scan.tags import count_tag, looks_like_tag

_REQUIRED_FIELDS = {"H": 1, "S": 4, "E": 9, "G": 6, "F": 8, "OU": 3}
_KINDS = pa.array(["internal", "dovetail", "containment"], TEXT)


def tokenize(block: Block) -> Chunk:
    records = Records(block, TABLES)
    for record_type, lines in by_record_type(records, " ".join(_READERS)):
        short = lines.n_fields < _REQUIRED_FIELDS[record_type]
        if short.any():  # with a space, some of its tabs have become spaces
            lines = records.reject(lines, matches(lines.spans.where(short), " "), "spaces-for-tabs", SPACED)
        _READERS[record_type](records, lines)
    return records.finish()


def _read_segments(records: Records, lines: Lines) -> None:
    lines, name = segment_names(records, lines)
    third = lines.field(2)
    lengthless = (third.byte(0) - ZERO > 9) & (third.size > 0)
    if lengthless.any():
        lengthless &= (lines.n_fields == 3) | looks_like_tag(lines.field(3))
        _read_gfa1_segments(records, lines[lengthless])
        lines, name = segment_names(records, lines[~lengthless])
    length = required_number(records, lines, lines.field(2), "length")
    sequence, tags_at = last_value(records, lines, 3, "sequence", empty_rule="empty-sequence")
    tags = records.tags("segments", lines, tags_at)
    records.add(
        "segments", lines, segment_id=name.ids, name=name.text, length=length, sequence=sequence.text(), tags=tags
    )


def _read_gfa1_segments(records: Records, lines: Lines) -> None:
    """S lines that go from the name straight to the sequence, and so have the length that GFA1 gives them."""
    every = np.ones(len(lines), np.bool_)
    records.fault(lines, every, "gfa1-segment", "segment ", lines.field(1), " has no length field, as in GFA1")
    records.keep_verbatim(lines, every)
    name, sequence = lines.names(1), lines.values(2).text()
    tags = records.tags("segments", lines, 3 - looks_like_tag(lines.field(2)))
    length = pc.binary_length(sequence)
    if tags is not None:
        length = pc.coalesce(length, count_tag(tags, "LN"))
    records.add("segments", lines, segment_id=name.ids, name=name.text, length=length, sequence=sequence, tags=tags)


def _ends(records: Records, lines: Lines) -> tuple[Lines, dict[str, Any]]:
    """The E or G lines that name two oriented segments, and the columns up to there."""
    lines, ends = references(records, lines, (2, 3), "an identifier or *, then two segment names with + or -")
    columns: dict[str, Any] = {"name": identifier(records, lines)}
    for side, (name, reverse) in zip(("from", "to"), ends, strict=True):
        columns |= {f"{side}_id": name.ids, f"{side}_name": name.text, f"{side}_reverse": reverse}
    return lines, columns


def _alignment(
    records: Records, lines: Lines, table: str, index: int, names: tuple[str, ...]
) -> tuple[list[Position], dict[str, Any]]:
    """The four positions from `index` on, and the columns from there to the end of an E or F line."""
    found = positions(records, lines, index)
    columns: dict[str, Any] = {}
    for name, position in zip(names, found, strict=True):
        columns |= {name: arrow(position.value, position.valid), f"{name}_dollar": position.dollar}
    long_enough = lines.n_fields >= index + 4
    if long_enough.all():
        alignment, tags_at = last_value(records, lines, index + 4, "alignment")
    else:  # a line that ends among its positions has had its finding
        last_field(records, lines[long_enough], index + 4, "alignment")
        alignment, tags_at = lines.values(index + 4), index + 5 - looks_like_tag(lines.field(index + 4))
    columns |= {"alignment": alignment.text(), "tags": records.tags(table, lines, tags_at)}
    return found, columns


def _read_edges(records: Records, lines: Lines) -> None:
    lines, ends = _ends(records, lines)
    found, columns = _alignment(records, lines, "edges", 4, EDGE_POSITIONS)
    kind = _kinds(found, ends["from_reverse"] != ends["to_reverse"], columns["tags"])
    records.add("edges", lines, **ends, **columns, kind=kind)


def _kinds(found: list[Position], opposite: Mask, tags: pa.Array | None) -> pa.Array:
    """`6 10$ 0 4` is a dovetail between like signs and internal between unlike; `2 6 0 4$` is a containment.

    `6 10$ 0 4$` fits both, and is a containment unless a tag says that it was an L line.
    """
    at_start = [found[0].value == 0, found[2].value == 0]
    at_end = [found[1].dollar, found[3].dollar]
    same_ends = (at_start[0] & at_start[1]) | (at_end[0] & at_end[1])
    other_ends = (at_start[0] & at_end[1]) | (at_end[0] & at_start[1])
    dovetail = (opposite & same_ends) | (~opposite & other_ends)
    whole = (at_start[0] & at_end[0]) | (at_start[1] & at_end[1])
    if tags is not None and (dovetail & whole).any():
        whole &= ~(dovetail & numpy(pc.match_substring_regex(tags, r"(^|\t)gr:A:L(\t|$)")))
    valid = found[0].valid & found[1].valid & found[2].valid & found[3].valid
    if (dovetail & valid & ~whole).all():
        return _dovetails(1 << len(valid).bit_length())[: len(valid)]
    return _KINDS.take(arrow(np.maximum(dovetail.view(np.int8), whole.view(np.int8) * np.int8(2)), valid))


@lru_cache(4)
def _dovetails(count: int) -> pa.Array:
    """Most blocks have no other kind, and share this column instead of each filling 16 bytes a row."""
    return pa.repeat(_KINDS[1], count)


def _read_gaps(records: Records, lines: Lines) -> None:
    lines, ends = _ends(records, lines)
    distance = required_number(records, lines, lines.field(4), "distance", signed=True)
    field, tags_at = last_field(records, lines, 5, "variance")
    variance = number(records, lines, field, "the variance")
    records.add("gaps", lines, **ends, distance=distance, variance=variance, tags=records.tags("gaps", lines, tags_at))


def _read_fragments(records: Records, lines: Lines) -> None:
    needs = "a segment name, then an external name with + or -"
    lines = records.reject(lines, lines.field(1).size == 0, "incomplete-record", f"the F line needs {needs}")
    lines, [(external, reverse)] = references(records, lines, (2,), needs)
    segment = lines.names(1)
    records.add(
        "fragments",
        lines,
        segment_id=segment.ids,
        segment_name=segment.text,
        external_name=external.text,
        external_reverse=reverse,
        **_alignment(records, lines, "fragments", 3, FRAGMENT_POSITIONS)[1],
    )


_READERS: dict[str, Callable[[Records, Lines], None]] = {
    "H": read_headers,
    "S": _read_segments,
    "E": _read_edges,
    "G": _read_gaps,
    "F": _read_fragments,
    "OU": read_groups,
}
