"""A block as a list of markers, each with its body: the text up to the next marker."""

import mmap
import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, Mask, arrow, numpy
from gfarrow.core.lazy import cached_property
from gfarrow.formats.gaf.words import decoded, trimmed
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.spans import Spans

OBJECTS = ("contig", "overlap", "constraint", "relation", "info")
PAIRED = ("contig", "overlap", "relation", "sequence", "quality", "layout", "delta", "joins", "align")
_TYPED = ("contig", "overlap", "relation", "info", "quality", "joins", "score", "clip", "tag")
# "stray" stands for text between objects, so that it can be judged like a marker.
KINDS = ("unknown", "stray", "constraint", "info", "spec", "score", "clip", "tag", *PAIRED, *(f"/{n}" for n in PAIRED))
CODE = {name: code for code, name in enumerate(KINDS)}

_MARKER = r"<(?P<name>/?[a-z]+)[ \t]*(?:\((?P<type>[^<>\n]+)\))?[ \t]*>"
_OPENER = rb"<(?:constraint|(?:contig|overlap|relation|info)[ \t]*(?:\([^<>\n]+\))?)[ \t]*>"
_LINE_OPENER = re.compile(rb"[ \t]*" + _OPENER)


def recognise(head: bytes) -> float:
    if re.match(rb"\s*" + _OPENER, head):
        return 1.0
    return 0.5 if re.search(rb"(?m)^[ \t]*" + _OPENER, head) else 0.0


def last_object_start(buffer: mmap.mmap, low: int, high: int) -> int:
    """A `Boundary`: the start of a line that opens an object. Whatever is still open there is unclosed anyway."""
    for name in OBJECTS:
        limit = high
        while (found := buffer.rfind(f"<{name}".encode(), low, limit)) >= 0:
            limit = buffer.rfind(b"\n", low, found) + 1
            if limit and _LINE_OPENER.match(buffer, limit, high):
                return limit
    return 0


def among(*names: str) -> Mask:
    """A look-up table: `among("clip", "tag")[kind]` says which markers are one of those."""
    return np.isin(KINDS, names)


ENDS_OBJECT = among("/contig", "/overlap", "/relation", "constraint", "info")


@dataclass(frozen=True)
class Markers:
    """A unit is an object, or what lies between two objects."""

    newlines: Ints
    start: Ints
    kind: Ints
    type: pa.Array
    body: Spans

    def __len__(self) -> int:
        return len(self.kind)

    def line_at(self, positions: Ints) -> Ints:
        return np.searchsorted(self.newlines, positions) + 1

    @cached_property
    def line_starts(self) -> Ints:
        return np.concatenate([[PAD], self.newlines[:-1] + 1])

    @cached_property
    def begins_unit(self) -> Mask:
        begins: Mask = among(*OBJECTS)[self.kind]
        begins[1:] |= ENDS_OBJECT[self.kind[:-1]]
        begins[:1] = True
        return begins

    @cached_property
    def unit(self) -> Ints:
        return np.cumsum(self.begins_unit) - 1

    @cached_property
    def head(self) -> Ints:
        """The first marker of each marker's unit."""
        return np.flatnonzero(self.begins_unit)[self.unit]

    @cached_property
    def object_kind(self) -> Ints:
        """The kind of object that each marker opens, or -1. Where the opener is misspelled, the closer tells."""
        kinds: Ints = np.where(among(*OBJECTS)[self.kind], self.kind, -1)
        for name in ("contig", "overlap", "relation"):
            heads = self.head[self.kind == CODE[f"/{name}"]]
            kinds[heads[among("unknown", "stray")[self.kind[heads]]]] = CODE[name]
        return kinds


def find_markers(block: Block, newlines: Ints) -> Markers:
    start, end, line_end = _brackets(block, newlines)
    kind, types = _kinds_and_types(Spans(block, start, end))
    # An <info> line may say anything, markers too.
    info_reach = np.maximum.accumulate(np.where(kind == CODE["info"], line_end, 0))
    rows = np.flatnonzero(start > np.concatenate([[0], info_reach])[:-1])
    start, end, line_end, kind = start[rows], end[rows], line_end[rows], kind[rows]

    following = np.append(start, block.stop)
    last = ENDS_OBJECT[kind]
    one_line = among("info", "constraint")[kind]
    stop = np.where(one_line, np.minimum(line_end, following[1:]), np.where(last, end, following[1:]))
    between = trimmed(Spans(block, np.append(PAD, stop[last]), following[np.append(True, last)]))
    stray = between[between.size > 0]
    at = np.searchsorted(start, stray.start)
    rows = np.insert(rows, at, -1)
    return Markers(
        newlines,
        np.insert(start, at, stray.start),
        np.insert(kind, at, CODE["stray"]),
        types.take(arrow(rows, rows >= 0)),
        Spans(block, np.insert(end, at, stray.start), np.insert(stop, at, stray.end)),
    )


def _brackets(block: Block, newlines: Ints) -> tuple[Ints, Ints, Ints]:
    """Each `<`, the place after its `>` and the end of its line. One that lacks a `>` stands alone.

    b"<a> <b\\n" -> [0, 4], [3, 5], [6, 6].
    """
    found = np.flatnonzero(block.text | 2 == ord(">")) + PAD  # the two differ in that bit alone
    opening = np.flatnonzero(block.data.take(found) == ord("<"))
    start, following = found[opening], np.append(found, block.stop - 1)[opening + 1]
    line_end = newlines[np.searchsorted(newlines, start)]
    closed = (block.data.take(following) == ord(">")) & (following < line_end)
    return start, np.where(closed, following, start) + 1, line_end


def _kinds_and_types(markers: Spans) -> tuple[Ints, pa.Array]:
    """b"<tag(Alu)>", b"<tags>" -> the codes of tag and unknown, ["Alu", null]. Each distinct marker is parsed once."""
    encoded = markers.binary().dictionary_encode()
    name, type = pc.extract_regex(decoded(encoded.dictionary), f"^{_MARKER}$").flatten()
    kind = numpy(pc.index_in(name, pa.array(KINDS, TEXT))).astype(np.int64)
    typed = numpy(pc.binary_length(type)) > 0
    kind[(kind == CODE["stray"]) | (typed & ~among(*_TYPED)[kind])] = CODE["unknown"]
    return kind[numpy(encoded.indices)], pc.if_else(arrow(typed), type, None).take(encoded.indices)
