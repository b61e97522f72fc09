"""The tokenizer for AGP.

A line becomes a row if it has five cells and a number among the second to fourth. Any value that is missing or
unreadable is null, with a finding. Whether the values make sense is for the rules to say.
"""

import re
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, arrow, numpy
from gfarrow.formats.agp.schema import TABLES, WORDS
from gfarrow.formats.agp.tidy import tidied
from gfarrow.formats.base import Chunk
from gfarrow.formats.common.records import Records, matches
from gfarrow.scan.blocks import Block
from gfarrow.scan.lines import Lines
from gfarrow.scan.numbers import ZERO, integers
from gfarrow.scan.spans import Spans, byte_set

MAX_NUMBER = 10**15
"""Far above any genome, and low enough that no arithmetic on a row overflows."""

_SAMPLE_LINES = 200
_ROW = re.compile(rb'.*?([\t ,;"]++(-?\d[\w.+]*+(,\d{3}\b)*|NA)){3}[\t ,;"]++[A-Za-z]"?[\t ,;]')
_COLUMN_NAMES = r"^[^\t]*(\t[^\t\d][^\t]*){4}|^sep=.$"
_GAP_TYPES, _COMPONENT_TYPES = byte_set(b"NU"), byte_set(b"ADFGOPW")


def recognise(head: bytes) -> float:
    """The share of the first lines that are rows. A version header settles it."""
    if re.search(rb'(?m)^"?## ?agp-version', head):
        return 1.0
    lines = [line[0] for line in islice(re.finditer(rb'(?m)^(?!"?#)[ \t]*[^\s,;].{0,199}', head), _SAMPLE_LINES)]
    return sum(bool(_ROW.match(line)) for line in lines) / max(len(lines), 1)


def tokenize(block: Block) -> Chunk:
    records = Records(block, TABLES)
    every = records.split.lines
    records.fault(every, every.spans.size == 0, "blank-line", "the line is blank")
    hidden = np.isin(every.number - 1, records.split.control)
    records.fault(every, hidden, "control-character", "the line has a control character")
    written = _without_comments(records, records.lines)
    if len(written):
        lines, separator, comment = tidied(records, written)
        is_row = _is_row(lines)
        if not is_row.all():
            _set_aside(records, written[~is_row], lines[~is_row])
            separator, comment = (column and column.filter(arrow(is_row)) for column in (separator, comment))
            written, lines = written[is_row], lines[is_row]
        columns = _Row(records, lines).columns()
        _note_padding(records, written, lines, columns["_gap"])
        records.add("agp", lines, **columns, _separator=separator, _comment=comment)
    return records.finish()


def _without_comments(records: Records, lines: Lines) -> Lines:
    first = lines.spans.byte(0)
    quoted = (first == ord('"')) & (lines.spans.byte(1) == ord("#"))
    records.fault(lines, quoted, "quoted-cell", "the comment is in quotation marks")
    comment = quoted | (first == ord("#"))
    if comment.any():
        marks = pa.repeat(pa.scalar("#", TEXT), int(comment.sum()))
        records.add("other_lines", lines[comment], record_type=marks, text=lines[comment].spans.text())
    return lines[~comment]


def _is_row(lines: Lines) -> Mask:
    numeric = np.zeros(len(lines), np.bool_)
    for index in (1, 2, 3):
        if not numeric.all():
            cell = lines.field(index)
            numeric |= (cell.size > 0) & (cell.byte(0) - ZERO <= 9)
    return numeric & (lines.n_fields >= 5)


def _set_aside(records: Records, written: Lines, lines: Lines) -> None:
    blank = lines.spans.size == 0
    header = matches(lines.spans, _COLUMN_NAMES) & matches(lines.spans, "(?i)beg|start|^sep=")
    header |= matches(lines.spans, r"(?i)^object\w*\s+object_?(beg|start)")
    records.fault(written, blank, "blank-line", "the line has only empty cells")
    records.fault(written, header, "header-row", "'", written.spans, "' is a header, not a row")
    records.keep_verbatim(written, blank)
    records.set_aside(written[header])
    cause = "' is neither a row of nine tab-separated columns nor a comment"
    records.reject(written, ~blank & ~header, "unreadable-row", "'", written.spans, cause)


def _note_padding(records: Records, written: Lines, lines: Lines, gap: Mask) -> None:
    """A gap row may end in the tab before its empty ninth column. Rows with extra columns have their own finding."""
    whole = records.split.whole[written.number - 1]
    padded = (whole.end != written.spans.end) & (lines.n_fields <= 9)
    if not padded.any():
        return
    padding = Spans(whole.block, written.spans.end, whole.end)
    columns = lines.n_fields + numpy(pc.count_substring(padding.text(), "\t"))
    padded &= (lines.n_fields == 9) | (gap & (lines.n_fields == 8) & ~padding.equals(b"\t"))
    records.fault(lines, padded & (columns > 10), "padded-row", "trailing tabs give the row ", columns, " columns")
    records.fault(lines, padded & (columns <= 10), "trailing-white-space", "the row ends in a tab or a space")


class _Row:
    """Reads the cells of some rows into columns, and notes which rows are malformed."""

    def __init__(self, records: Records, lines: Lines) -> None:
        self._records, self._lines = records, lines
        self._malformed = np.zeros(len(lines), np.bool_)
        self._incomplete = np.zeros(len(lines), np.bool_)

    def columns(self) -> dict[str, Any]:
        lines = self._lines
        gap = self._is_gap()
        every = np.ones(len(lines), np.bool_)
        columns = {
            "object": self._text(0, "object", every),
            "object_beg": self._number(1, "object_beg", every),
            "object_end": self._number(2, "object_end", every),
            "part_number": self._number(3, "part_number", every),
            "component_type": self._text(4, "component_type", every),
            "component_id": self._text(5, "component_id", ~gap),
            "gap_length": self._number(5, "gap_length", gap),
            "component_beg": self._number(6, "component_beg", ~gap),
            "gap_type": self._text(6, "gap_type", gap),
            "component_end": self._number(7, "component_end", ~gap),
            "linkage": self._text(7, "linkage", gap),
            "orientation": self._text(8, "orientation", ~gap),
            "linkage_evidence": _words(lines.field(8), gap & (lines.field(8).size > 0), ";"),
            "extra": _words(lines.rest(9), lines.n_fields > 9, "\t"),
        }
        spaced = numpy(pc.match_substring(columns["component_id"], " "))
        self._records.fault(lines, spaced, "space-in-cell", "component_id '", lines.field(5), "' has a space in it")
        return {**columns, "_gap": gap, "_malformed": self._malformed}

    def _is_gap(self) -> Mask:
        """By the type, unless columns 6 to 9 plainly have the other shape."""
        kind, seventh, eighth = (self._lines.field(index) for index in (4, 6, 7))
        says_gap, says_component = (
            (kind.size == 1) & known.take(kind.byte(0)) for known in (_GAP_TYPES, _COMPONENT_TYPES)
        )
        first, second = ((cell.size > 0) & (cell.byte(0) - ZERO <= 9) for cell in (seventh, eighth))
        like_gap = ~first & (eighth.equals(b"yes") | eighth.equals(b"no"))
        like_component = first & second
        for wrong, shape in ((says_component & like_gap, "a gap"), (says_gap & like_component, "a component")):
            self._fault(wrong, "type-mismatch", "the type is ", kind, f", but columns 6 to 9 describe {shape}")
        gap: Mask = like_gap | (says_gap & ~like_component)
        return gap

    def _fault(self, where: Mask, rule: str, *message: Any) -> None:
        self._malformed |= where
        self._records.fault(self._lines, where, rule, *message)

    def _cell(self, index: int, name: str, rows: Mask) -> tuple[Spans, Mask]:
        """The cells at `index`, and which of `rows` have one. Only a row's first missing value is reported."""
        cell = self._lines.field(index)
        missing = rows & (cell.size == 0)
        self._fault(missing & ~self._incomplete, "missing-value", f"the row has no {name} (column {index + 1})")
        self._incomplete |= missing
        return cell, rows & ~missing

    def _text(self, index: int, name: str, rows: Mask) -> pa.Array:
        cell, filled = self._cell(index, name, rows)
        return cell.text(filled)

    def _number(self, index: int, name: str, rows: Mask) -> pa.Array:
        cell, filled = self._cell(index, name, rows)
        values, valid, plain = integers(cell.where(filled), signed=True)
        valid &= np.abs(values) < MAX_NUMBER
        cause = "' is not a whole number above 0, of at most 15 plain digits"
        zero = filled & valid & (values == 0) & name.endswith(("_beg", "_number"))
        self._fault(zero, "invalid-number", f"{name} '", cell, "' counts from 0, but AGP counts from 1")
        self._fault(filled & ~zero & ~(valid & (values > 0)), "invalid-number", f"{name} '", cell, cause)
        self._records.keep_verbatim(self._lines, filled & ~(valid & plain))
        return arrow(values, filled & valid)


def _words(cells: Spans, filled: Mask, between: str) -> pa.Array | None:
    return pc.split_pattern(cells.text(filled), between).cast(WORDS) if filled.any() else None
