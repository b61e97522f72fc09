"""Lines as spreadsheets and editors leave them, rewritten with plain tabs so that one tokenizer reads all.

Each line is judged alone: hand edits leave files in which only a few lines differ.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, arrow, concat, numpy
from gfarrow.formats.common.records import Records
from gfarrow.formats.common.text_lines import file_bytes
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.lines import Lines, split_lines

_OPENING = r"^ *\S+(\s+(-?\d\S*|NA)){3}\s+\S\s"
_WHOLE_ROW = r"^ *\S+(\s+\d+){3}\s+([NU]\s+\d+\s+\w+\s+(yes|no)\b|\S\s+\S+\s+\d+\s+\d+\s+([-+?0]|na)(\s|$))"
_SPACES = r"[ \x{A0}]+"


class Tidied(NamedTuple):
    lines: Lines
    """The same lines, numbered as before."""
    separator: pa.Array | None = None
    comment: pa.Array | None = None


def tidied(records: Records, lines: Lines) -> Tidied:
    untidy = _untidy(records, lines)
    if not untidy.any():
        return Tidied(lines)
    some = lines[untidy]
    original = some.spans.text()
    separator = _separators(original, some.n_fields)
    tabbed = numpy(separator.is_null())
    text = original
    for mark in ("\t", ",", ";", " "):
        text = _changed(text, numpy(pc.equal(separator.fill_null("\t"), mark)), partial(_with_tabs, mark=mark))
    quoted = tabbed & numpy(pc.not_equal(text, original))
    records.fault(some, quoted, "quoted-cell", "the row has cells in quotation marks")

    text, comment = _without_comment(text)
    trimmed = pc.replace_substring_regex(text, rf"^{_SPACES}|{_SPACES}$|(?:{_SPACES})?(\t)(?:{_SPACES})?", r"\1")
    records.fault(some, tabbed & numpy(pc.not_equal(trimmed, text)), "space-in-cell", "a cell has spaces at its edge")
    rejoined = pc.binary_join(pc.split_pattern(trimmed, "\t").cast(pa.large_list(TEXT)), separator.fill_null("\t"))
    ends_empty = numpy(pc.match_substring_regex(trimmed, "[\t\r]$"))
    records.keep_verbatim(some, numpy(pc.not_equal(rejoined, original)) | ends_empty)

    everything = pc.replace_with_mask(lines.spans.text(), arrow(untidy), trimmed)
    fresh = split_lines(Block.of(np.frombuffer(file_bytes(everything), np.uint8))).lines
    spread = arrow(np.cumsum(untidy) - 1, untidy)
    renumbered = Lines(fresh.spans, lines.number, fresh.cuts, fresh.first, fresh.n_fields)
    return Tidied(renumbered, separator.take(spread), comment.take(spread))


def _untidy(records: Records, lines: Lines) -> Mask:
    """The lines with a space, a quote or a #, with too few cells for a row, or with doubled tabs and too many."""
    split = records.split
    marks = np.flatnonzero(lines.spans.block.text - ord(" ") < 4) + PAD  # the bytes from space to #
    marked = np.zeros(len(split.lines), np.bool_)
    marked[np.searchsorted(split.lines.spans.start, marks, "right") - 1] = True
    marked[split.non_ascii] = True
    untidy: Mask = marked[lines.number - 1] | (lines.n_fields < 8)
    if (wide := lines.n_fields > 9).any():
        untidy |= wide & np.any([lines.field(index).size == 0 for index in range(9)], axis=0)
    return untidy


def _separators(text: pa.Array, n_fields: np.ndarray) -> pa.Array:
    """What each line has in place of tabs, or null. A space stands for any mixture of spaces and tabs."""

    def has(pattern: str) -> Mask:
        return numpy(pc.match_substring_regex(text, pattern))

    few = n_fields < 8
    # Where there are tabs enough, an empty cell is more likely than a doubled tab, unless the rest is a perfect row.
    doubled = (n_fields > 9) & has(r"^([^\t]*\t){1,8} *\t") & has(_WHOLE_ROW)
    spaced = doubled | (few & has(_OPENING) & has(r"^ *(\S+\s+){7}\S") & has(" "))
    listed = [(n_fields == 1) & has(rf"^([^{mark}]*{mark}){{7}}|^{mark}+$") for mark in ";,"]
    choice = np.select([spaced, listed[0] & has(r'; *"?\S"? *;|^;'), listed[1], listed[0]], [0, 1, 2, 1], -1)
    return pa.array([" ", ";", ","], TEXT).take(arrow(choice, choice >= 0))


def _with_tabs(text: pa.Array, mark: str) -> pa.Array:
    """`a,"1,5",b` with the mark `,` -> the cells `a`, `1,5` and `b` between tabs."""
    if mark == " ":
        text, mark = pc.replace_substring_regex(pc.ascii_ltrim(text, " "), r"[ \t]+", "\t"), "\t"

    def unquoted(some: pa.Array) -> pa.Array:
        cell = rf' *"((?:[^"\t]|"")*)" *{mark}|([^{mark}]*){mark}'
        cells = pc.replace_substring_regex(concat(some, mark), cell, "\\1\\2\t")
        return pc.replace_substring(pc.utf8_slice_codeunits(cells, 0, -1), '""', '"')

    quotes = numpy(pc.match_substring_regex(text, f'(^|{mark}) *"'))
    text = _changed(_changed(text, quotes, unquoted), ~quotes, lambda some: pc.replace_substring(some, mark, "\t"))
    for _ in range(10 if mark == ";" else 0):  # evidence terms have semicolons between them too
        joined = pc.replace_substring_regex(text, r"(\t[NU]\t(?:[^\t]*\t){3}[^\t]+)\t([a-z_-]+(?:\t|$))", r"\1;\2")
        if joined.equals(text):
            break
        text = joined
    return text


def _without_comment(text: pa.Array) -> tuple[pa.Array, pa.Array]:
    """A line's first # starts a comment if eight tabs precede it; any earlier, it is part of a name."""
    parts = pc.extract_regex(text, r"^(?P<row>(?:[^\t#]*\t){8}[^#]*)(?P<comment>#.*)")
    row, comment = parts.flatten()
    return pc.coalesce(pc.ascii_rtrim(row, " "), text), comment


def _changed(text: pa.Array, where: Mask, change: Callable[[pa.Array], pa.Array]) -> pa.Array:
    if not where.any():
        return text
    return pc.replace_with_mask(text, arrow(where), change(text.filter(arrow(where))))
