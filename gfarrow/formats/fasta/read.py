"""The tokenizer for FASTA. A block holds whole records, so its memory grows with the longest sequence."""

import mmap
import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, numpy, offsets_and_bytes, text_array
from gfarrow.formats.base import Chunk
from gfarrow.formats.common.records import Records
from gfarrow.formats.fasta.schema import TABLES
from gfarrow.formats.fasta.write import header_lines
from gfarrow.scan.blocks import Block
from gfarrow.scan.lines import Lines
from gfarrow.scan.spans import Spans, byte_set

_COMMENT_MARKS = byte_set(b";#")
_SPACE = ord(" ")


_FIRST_HEADER = rb"(?:[;#].*\n|[ \t\r]*\n)*+>"
_LOOK_ALIKES = {
    # A record for each strand, whose header lists the neighbours: >a:b',c;
    rb"(?:(?:NODE|EDGE)_\d[^\s;]*;\r?\n|[^\s;]+;\r?\n(?:.*\n)*?>[^\s;]+'[^\s;]*;\r?\n)": (
        "FASTG, an assembly graph with each sequence twice; export it as GFA first"
    ),
    rb"\S+ 1 \d+\r?\n(?:>\S+ \d+ \d+\r?\n)*+(?:-?\d+[ \r\n]|>\S* ?\d* ?\d*\r?\Z|\Z)": (
        "a Juicebox .assembly file, which has no bases; convert it to AGP first"
    ),
    rb"Features?[ \t].*\n[<>]?\d+\t": "an NCBI feature table, which has no bases",
    rb"Cluster \d+\r?\n\d+\t": "a list of CD-HIT clusters, which has no bases",
    rb".*\n[ \t]*-?\d[-\d.,e \t]*\r?(?:\n|\Z)": "a file of numbers under > lines, such as quality scores",
    rb".*\n *A +\[? *\d": "a file of motif matrices, which has no bases",
    rb".*\n[ACGT][0-3.]{10,}\r?\n": "colour-space FASTA, which has no bases",
    rb"(?:P1|F1|DL|DC|RL|RC|N1|N3|XX);\S+\r?\n.*\n[^>*]*\*": "PIR, whose second line is no sequence",
    rb" ?\d+:\d+-\d+ [-+] [^=]*\n=": "XMFA, a multiple alignment",
}
"""Other formats with > lines, by what follows the first >."""


def look_alike(head: bytes) -> str | None:
    """What a file is that opens as FASTA does, but is not."""
    if head.startswith(b"#FASTG:"):
        return next(iter(_LOOK_ALIKES.values()))
    if not (start := re.match(_FIRST_HEADER, head)):
        return None
    rest = head[start.end() :]
    return next((what for pattern, what in _LOOK_ALIKES.items() if re.match(pattern, rest)), None)


def recognise(head: bytes) -> float:
    if re.match(_FIRST_HEADER, head):
        return 0.0 if look_alike(head) else 1.0
    return 0.3 if re.search(rb"\n>.*\n[A-Za-z]{10}", head) else 0.0


def last_record_end(buffer: mmap.mmap, low: int, high: int) -> int:
    return buffer.rfind(b"\n>", low, high) + 1


def tokenize(block: Block) -> Chunk:
    records = Records(block, TABLES)
    lines = records.lines
    comment = _COMMENT_MARKS.take(lines.spans.byte(0))
    records.set_aside(lines[comment])
    lines = lines[~comment]
    is_header = lines.spans.byte(0) == ord(">")
    early = ~np.logical_or.accumulate(is_header)
    lines = records.reject(lines, early, "missing-header", "'", lines.spans, "' comes before the first > line")
    if len(lines):
        is_header = is_header[~early]
        headers, body = lines[is_header], lines[~is_header]
        # Record i has the lines body[bounds[i]:bounds[i + 1]].
        bounds = np.append(np.flatnonzero(is_header) - np.arange(len(headers)), len(body))
        columns = _titles(records, headers) | _sequences(records, block, headers, body, bounds)
        records.add("sequences", headers, **columns)
    return records.finish()


def _titles(records: Records, headers: Lines) -> dict[str, pa.Array]:
    spans = headers.spans
    titles = Spans(spans.block, spans.start + 1, spans.end).text()
    words = pc.ascii_split_whitespace(pc.ascii_ltrim_whitespace(titles), max_splits=1)
    offsets = numpy(words.offsets).astype(np.int64)
    name = words.values.take(arrow(offsets[:-1]))
    description = words.values.take(arrow(offsets[1:] - 1, np.diff(offsets) > 1))
    records.keep_verbatim(headers, numpy(pc.not_equal(header_lines(name, description), spans.text())))
    return {"name": name, "description": description}


def _sequences(records: Records, block: Block, headers: Lines, body: Lines, bounds: Ints) -> dict[str, pa.Array]:
    text = body.spans.text()
    offsets, bases = offsets_and_bytes(text)
    counts = np.diff(bounds)
    width = offsets[np.minimum(bounds[:-1] + 1, bounds[1:])] - offsets[bounds[:-1]]
    irregular = _off_the_grid(headers, body, bounds, width) | (
        records.split.whole.end[body.number - 1] != body.spans.end
    )
    if body.spans.block is not block:  # bytes that are not UTF-8 were escaped
        irregular |= numpy(pc.match_substring(text, "\\x"))
    if bases.min(initial=255) <= _SPACE:
        sizes = np.diff(offsets)
        offsets, bases = offsets_and_bytes(pc.replace_substring_regex(text, r"[ \t\r]+", ""))
        spaced = np.diff(offsets) != sizes
        records.fault(body, spaced, "space-in-sequence", "the line has white space among its letters")
        irregular |= spaced
    if irregular.any():
        record = np.repeat(np.arange(len(headers)), counts)
        records.keep_verbatim(body, np.isin(record, record[irregular]))
    offsets = offsets[bounds]
    return {"length": np.diff(offsets), "sequence": text_array(offsets, bases), "_width": width}


def _off_the_grid(headers: Lines, body: Lines, bounds: Ints, width: Ints) -> Mask:
    """The lines that are not where, or as long as, wrapping their record at `width` would make them."""
    counts = np.diff(bounds)
    excess = body.spans.size - np.repeat(width, counts)
    last = bounds[1:][counts > 0] - 1
    excess[last] = np.maximum(excess[last], 0)
    expected = np.repeat(headers.number + 1 - bounds[:-1], counts) + np.arange(len(body))
    off: Mask = (excess != 0) | (body.number != expected)
    return off
