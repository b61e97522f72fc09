"""The tokenizer for alignments.

A line becomes a row if it has twelve fields, a name, a strand and a path. A number that cannot be read is null, with
a finding.
"""

import re
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, falses, numpy, offsets_and_bytes, offsets_of
from gfarrow.formats.alignments.schema import PATH_NUMBERS, QUERY_NUMBERS, TABLES, step_batch
from gfarrow.formats.base import Chunk
from gfarrow.formats.common.records import Records, matches
from gfarrow.scan.blocks import Block
from gfarrow.scan.lines import Lines
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans, byte_set
from gfarrow.scan.steps import MARKS, step_lists

FIELDS = 12
STRAND, PATH = 4, 5
_NUMBERS = dict(zip((*QUERY_NUMBERS, *PATH_NUMBERS), (1, 2, 3, *range(PATH + 1, FIELDS)), strict=True))
_STRANDS, _IS_MARK = byte_set(b"+-*"), byte_set(b"<>")
_INTERVAL = r"(?s)^(?P<name>.+):(?P<start>0|[1-9][0-9]{0,17})-(?P<end>0|[1-9][0-9]{0,17})$"
# Enough of a line to tell it from every other format's, however it goes on.
_OPENING = re.compile(rb"[^\t]+(\t[\d*][^\t]*){3}\t[-+*]\t([<>]|[^\t]+(\t[\d*][^\t]*){6})")
_SPACED_OPENING = re.compile(rb"\S+(\s+(\d+|\*)){3}\s+[-+*]\s+\S+(\s+(\d+|\*)){6}")
_HEADER = r"^@[A-Za-z][A-Za-z0-9](\t|$)"
_SAMPLE_LINES = 100


def recognise(head: bytes) -> float:
    """The share of the first lines that are alignments, not counting headers, comments and minigraph's chains."""
    lines = (line for line in head.splitlines() if line.strip() and (line[0] not in b"@#*" or _OPENING.match(line)))
    fits = [bool(_OPENING.match(line) or _SPACED_OPENING.match(line)) for line in islice(lines, _SAMPLE_LINES)]
    return sum(fits) / len(fits) if fits else float(head.startswith(b"@HD\tVN:Z:"))


def tokenize(block: Block) -> Chunk:
    records = Records(block, TABLES)
    lines = _readable(records, _alignment_lines(records, records.lines))
    n_steps, steps, gappy = _steps(lines.field(PATH))
    if gappy.any():
        lines = records.reject(lines, gappy, "invalid-path", "the path '", lines.field(PATH), "' has an empty step")
        n_steps, steps, _ = _steps(lines.field(PATH))
    strand = lines.field(STRAND)
    records.add(
        "alignments",
        lines,
        alignment_id=np.arange(len(lines)),
        query_name=lines.field(0).text(),
        strand=strand.text(~strand.equals(b"*")),
        **_numbers(records, lines),
        n_steps=n_steps,
        tags=records.tags("alignments", lines, FIELDS),
    )
    records.add_batches("alignment_steps", steps)
    return records.finish()


def _alignment_lines(records: Records, lines: Lines) -> Lines:
    """Sets aside headers, comments and the chains of `minigraph -S`. A read's name may begin like any of them."""
    first = lines.spans.byte(0)
    other = byte_set(b"@#*").take(first)
    if not other.any():
        return lines
    short = lines.n_fields < FIELDS
    other &= short | ~integers(lines.field(1)).valid
    header = matches(lines.spans.where(other), _HEADER)
    aside = other & ((first == ord("#")) | (short & lines.field(0).equals(b"*")))
    records.add("alignment_headers", lines[header], text=lines.spans[header].text())
    records.set_aside(lines[aside])
    return lines[~(header | aside)]


def _readable(records: Records, lines: Lines) -> Lines:
    if (short := lines.n_fields < FIELDS).any():
        spaced = matches(lines.spans.where(short), r"^(\S+\s+){11}\S")
        lines = records.reject(lines, spaced, "spaces-for-tabs", "fields are separated by spaces, but GAF needs tabs")
        cause = "an alignment has 12 fields, but the line has ", lines.n_fields
        lines = records.reject(lines, lines.n_fields < FIELDS, "incomplete-record", *cause)
    lines = records.reject(lines, lines.field(0).size == 0, "incomplete-record", "the read has no name")
    strand = lines.field(STRAND)
    unknown = (strand.size != 1) | ~_STRANDS.take(strand.byte(0))
    lines = records.reject(lines, unknown, "invalid-strand", "the strand is '", strand, "', not +, - or *")
    lines = records.reject(lines, lines.field(PATH).size == 0, "invalid-path", "the path is empty; write *")
    path = lines.field(PATH)
    unmarked = ~_IS_MARK.take(path.byte(0))
    unmarked[unmarked] = matches(path[unmarked], "[<>]")
    return records.reject(lines, unmarked, "invalid-path", "the path '", path, "' does not start with > or <")


def _numbers(records: Records, lines: Lines) -> dict[str, pa.Array]:
    columns = {}
    plain = lines.plain_numbers(_NUMBERS.values())[0]
    for (name, index), values in zip(_NUMBERS.items(), plain, strict=True):
        valid = values >= 0
        if not valid.all():
            rest = np.flatnonzero(~valid)
            values[rest], valid[rest] = _unusual_numbers(records, lines[rest], index, name)
        columns[name] = arrow(values, valid)
    return columns


def _unusual_numbers(records: Records, lines: Lines, index: int, name: str) -> tuple[Ints, Mask]:
    field = lines.field(index)
    parsed, stated = integers(field), ~field.equals(b"*")
    cause = f"column {index + 1}, {name}, is '", field, "', not a whole number of 0 or more"
    records.fault(lines, stated & ~parsed.valid, "invalid-number", *cause)
    records.keep_verbatim(lines, stated & ~parsed.plain)
    return parsed.values, parsed.valid


def _steps(paths: Spans) -> tuple[Ints, list[pa.RecordBatch], Mask]:
    """Each path's number of steps, the steps, and which paths have a mark with no name after it."""
    marked = _IS_MARK.take(paths.byte(0))
    bare = ~marked & ~paths.equals(b"*")
    found = step_lists(paths[marked], MARKS)
    counts, gappy = bare.astype(np.int64), np.zeros(len(paths), np.bool_)
    counts[marked], gappy[marked] = found.counts, found.gappy
    batches = [_marked_steps(batch) for batch in found.batches]
    if not bare.any():
        return counts, batches, gappy
    names = paths[bare].text()
    batches.append(step_batch(len(names), reverse=falses(len(names)), stable_name=names))
    if len(batches) > 1:
        is_bare = np.zeros(counts.sum(), np.bool_)
        is_bare[offsets_of(counts)[:-1][bare]] = True
        rows = np.where(is_bare, found.counts.sum() + np.cumsum(is_bare), np.cumsum(~is_bare)) - 1
        batches = [pa.concat_batches(batches).take(arrow(rows))]
    return counts, batches, gappy


def _marked_steps(scanned: pa.RecordBatch) -> pa.RecordBatch:
    columns = {name: scanned[name] for name in ("segment_id", "reverse")}
    if "_name" in scanned.schema.names:
        names, named = scanned["_name"], numpy(scanned["segment_id"].is_null())
        if (offsets_and_bytes(names)[1] == ord(":")).any():
            intervals = pc.extract_regex(names, _INTERVAL)
            name, start, end = intervals.flatten()
            columns |= {"stable_name": name, "stable_start": start.cast(pa.int64()), "stable_end": end.cast(pa.int64())}
            named = named & numpy(intervals.is_null())
        columns["segment_name"] = names if named.all() else names.take(arrow(np.arange(len(names)), named))
    return step_batch(scanned.num_rows, **columns)
