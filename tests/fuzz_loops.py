"""Fuzzes the compiled parsers alone, which is far quicker than through fuzz.py. Each gets an array of exactly its text.

An input's first byte picks the loop.
"""

import sys
from contextlib import suppress

import atheris
import numpy as np

from gfarrow.archive.compact import text_loops
from gfarrow.core import quarters
from gfarrow.core.arrays import BYTES, text_array
from gfarrow.formats.gfa import tag_loops
from gfarrow.formats.gfa.bfa import layout, walk
from gfarrow.graph import cigar_loops
from gfarrow.graph.path_name_loops import name_parts
from gfarrow.kernels.alignments import _loops
from gfarrow.scan import _spans
from gfarrow.scan._fields import Fields
from gfarrow.scan._lines import scan_lines
from gfarrow.scan._steps import StepScanner
from gfarrow.scan.names import NameIndex

SECTIONS = layout.HEADER, layout.SEGMENTS, layout.LINKS, layout.CONTAINMENTS, layout.PATHS


def array(text):
    return np.frombuffer(text, np.uint8).copy()


def values(text):
    """The offsets and bytes of the lines."""
    lines = text.split(b"\n")
    return np.cumsum([0, *map(len, lines)]), array(b"".join(lines))


def fields(text, choice):
    data = array(text + b"\n")
    cuts, starts, ends, _, first, *_ = scan_lines(data, 0, len(data), False)
    lines, index = Fields(data, cuts, first, starts, ends), choice % 4
    (offsets, found), *_ = lines.names(index)
    rows = (line.rstrip(b" \t\r").split(b"\t") for line in text.split(b"\n"))
    expected = [row[index] if index < len(row) else b"" for row in rows]
    assert (found.tobytes(), np.diff(offsets).tolist()) == (b"".join(expected), list(map(len, expected)))
    lines.references(index, choice & 4)
    lines.values(index)
    lines.record_types()
    lines.plain_numbers(bytes([index, index + 1]), ord("$"))


def spans(text, choice):
    offsets, data = values(text)
    assert _spans.gathered(data, offsets[:-1], offsets[1:])[1].tobytes() == data.tobytes()
    for loop in (_spans.parsed_ids, _spans.field_shapes, _spans.tag_openings):
        loop(data, offsets[:-1], offsets[1:])
    _spans.parsed_integers(data, offsets[:-1], offsets[1:], choice & 1)


def names(text, choice):
    lines, column = text.split(b"\n"), text_array(*values(text), BYTES)
    known = lines[::2]
    index = NameIndex(column.take(list(range(0, len(lines), 2))), hash_mask=(2**64 - 1, 0)[choice & 1])
    assert index.find(column).tolist() == [known.index(line) if line in known else -1 for line in lines]


def bases(text, choice):
    """Bytes from 32 on stand for so many bases, so that most inputs pack."""
    offsets, data = values(b"".join(bytes([byte]) if byte < 32 else (b"GATTACA" * 37)[:byte] for byte in text))
    if found := quarters.packed(data, offsets[:-1], offsets):
        assert quarters.unpacked(*found)[: len(data)].tobytes() == data.tobytes()


def steps(text, choice):
    offsets, data = values(b"8 spare.\n" + text)
    scanner = StepScanner(data, offsets[1:-1], offsets[2:], (b"", b",", b" ")[choice % 3])
    room, total = (5, 1000)[choice & 1], 0
    while not scanner.done:
        flags = np.zeros(room, np.uint8), np.zeros(room, np.uint8)
        total += scanner.fill(np.empty(room, np.int32), *flags, np.zeros((2, room), np.int64))[0]
    assert total == scanner.counts.sum()


def texts(text, choice):
    offsets, data = values(text)
    places = name_parts(offsets, data)[:, :8]
    assert ((offsets[:-1, None] <= places) & (places <= offsets[1:, None])).all()
    for loop in (cigar_loops.measure, cigar_loops.split, tag_loops.patterns, text_loops.number_suffixes):
        loop(offsets, data)
    tag_loops.values(offsets, data, *b"LN")
    text_loops.take_tag(data, offsets[:-1].copy(), offsets[1:], b"LN:i:", bool(choice & 1), None)
    _loops.difference_sums(data, offsets[:-1], offsets[1:])
    _loops.turn(data, data.copy(), offsets[:-1], offsets[1:], bool(choice & 1))


def bfa(text, choice):
    with suppress(walk.Damage, walk.Unfinished):
        walk.walk(array(text), 0, SECTIONS[choice % len(SECTIONS)], 100, len(text))


LOOPS = fields, spans, names, bases, steps, texts, bfa


def check(data):
    if data:
        choice, loop = divmod(data[0], len(LOOPS))
        LOOPS[loop](data[1:], choice)


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
