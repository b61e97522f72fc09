"""Which objects can be read, and why the others cannot."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, numpy
from gfarrow.formats.gaf.markers import CODE, KINDS, PAIRED, Markers, among
from gfarrow.formats.gaf.words import trimmed
from gfarrow.scan.spans import EXCERPT

# The object that a marker belongs to stands in for "object"; nothing is open between objects.
_PARENTS = {
    **dict.fromkeys(("sequence", "quality", "layout", "joins", "clip", "tag"), "contig"),
    **dict.fromkeys(("spec", "align"), "overlap"),
    "delta": "layout",
    "score": "object",
}
_NOTHING, _OBJECT = -1, -2
_CODE = {**CODE, "object": _OBJECT, "": _NOTHING}
# What has to be open before each kind of marker, and what is open after it.
_BEFORE = np.array([_CODE[name[1:] if name[0] == "/" else _PARENTS.get(name, "")] for name in KINDS])
_AFTER = np.array([_CODE[name if name in PAIRED else _PARENTS.get(name.lstrip("/"), "")] for name in KINDS])

# Eighteen digits leave room for sums of a few numbers in 64 bits.
COUNT, _INTEGER = r"\d{1,18}", r"[-+]?\d{1,18}"
_PAIR = rf"\s*\(\s*{_INTEGER}\s*,\s*{_INTEGER}\s*\)"
_ITEM = (
    r"(?:same|opposite|no_overlap|reversed|proper|contains"
    rf"|(?:[AB]?offset|overlap|distance\s+{_INTEGER}\s+{_INTEGER}){_PAIR}|overlap)"
)
_MEMBERS = rf"(?:\s*(?:{COUNT})?{_PAIR})*", "members like 7(1,40)"
_NO_TEXT = "", "a marker"
# What follows each kind of marker, and what to call that.
_BODIES = {
    "contig": (rf"(?:\S+\s+)?{COUNT}\s+{COUNT}\s+{COUNT}", "an optional name, an id, a length and a padded length"),
    "overlap": (rf"(?:\S+\s+)?{COUNT}", "an optional name and an id"),
    "relation": (rf"(?:\S+\s+)?{COUNT}(?:\s+{_ITEM})*", "an optional name, an id and relation items"),
    "constraint": (rf"(?:{COUNT}\s+){{3}}(?:must|may|hard|soft|1|0)", "two contig ids, a relation id and must or may"),
    "spec": (rf"(?:\s*{COUNT}{_PAIR}){{2}}", "two ranges like 7(1,40)"),
    "align": (rf"(?:{_INTEGER}(?:\s+{_INTEGER})*)?", "whole numbers"),
    "delta": (rf"{COUNT}(?:\s+{_INTEGER})*", "a count and whole numbers"),
    "layout": _MEMBERS,
    "/delta": _MEMBERS,
    **dict.fromkeys(("/sequence", "/quality", "/layout", "/joins", "/align"), _NO_TEXT),
    "joins": (rf"(?:{COUNT}(?:\s+{COUNT})*)?", "overlap ids"),
    "score": (r"\S+", "one number"),
    **dict.fromkeys(("clip", "tag"), (rf"{_INTEGER}\s+{_INTEGER}", "two positions")),
}
# An object means the same without these, so a bad one is set aside alone.
_DISPENSABLE = among("quality", "joins", "score", "clip", "tag")


class Problem(NamedTuple):
    position: int
    rule: str
    message: str
    first: int
    last: int
    """The markers from `first` to `last` cannot be read."""


class Grammar:
    """`good` says which markers can be read; each unit or part that cannot has one entry in `problems`."""

    def __init__(self, markers: Markers, control: Ints, non_ascii: Ints) -> None:
        self._markers = markers
        self._last = np.append(np.flatnonzero(markers.begins_unit)[1:], len(markers))[markers.unit] - 1
        self.good: Mask = np.ones(len(markers), np.bool_)
        self.problems: list[Problem] = []
        self._check_nesting()
        self._check_parts()
        self._check_bytes(control, ~among("info"), "a control character")
        self._check_bytes(non_ascii, among("sequence"), "a character that is not ASCII")
        for name, (pattern, expected) in _BODIES.items():
            self._check_bodies(name, pattern, expected)

    def rows(self, *names: str) -> Ints:
        """The markers of these kinds that can be read."""
        return np.flatnonzero(among(*names)[self._markers.kind] & self.good)

    def reject_text(self, row: int, position: int, expected: str) -> None:
        """Sets aside a marker whose body goes wrong at `position`, or its whole object."""
        body, name = self._markers.body, KINDS[self._markers.kind[row]]
        before = bytes(body.block.data[max(body.start[row], position - EXCERPT) : position])
        if position < body.end[row] and body.block.data[position] > ord(" "):
            position -= len(re.split(rb"\s", before)[-1])
        found = self._quote(position, int(body.end[row]))
        message = f"expected {expected} after <{name}>, but found {found or 'nothing'}"
        position = position if found else int(self._markers.start[row])
        if _DISPENSABLE[CODE[name]]:
            self._note(Problem(position, "malformed-text", message, row, row + (name in PAIRED)))
        else:
            self._reject_unit(row, position, "malformed-text", message)

    def _note(self, problem: Problem) -> None:
        self.problems.append(problem)
        self.good[problem.first : problem.last + 1] = False

    def _reject_unit(self, row: int, position: int, rule: str, message: str) -> None:
        self._note(Problem(int(position), rule, message, int(self._markers.head[row]), int(self._last[row])))

    def _firsts(self, rows: Ints) -> Iterator[int]:
        """Of the rows that are still good, the first in each unit."""
        rows = rows[self.good[rows]]
        yield from rows[np.diff(self._markers.unit[rows], prepend=-1) > 0].tolist()

    def _quote(self, start: int, end: int) -> str:
        data = bytes(self._markers.body.block.data[start : min(end, start + EXCERPT + 1)]).split(b"\n")[0].rstrip()
        text = data[:EXCERPT].decode(errors="replace") + "..." * (len(data) > EXCERPT)
        return repr(text) if text else ""

    def _check_nesting(self) -> None:
        """What is open after a marker follows from its kind alone, so each need only be held against the one before."""
        markers = self._markers
        kind, start = markers.kind, markers.start
        owner = np.where(kind[markers.head] == CODE["overlap"], CODE["overlap"], CODE["contig"])
        before, after = (np.where(table[kind] == _OBJECT, owner, table[kind]) for table in (_BEFORE, _AFTER))
        found = np.where(markers.begins_unit, _NOTHING, np.roll(after, 1))
        wrong = (found != before) | among("unknown", "stray")[kind]
        unfinished = (self._last == np.arange(len(kind))) & (after != _NOTHING)
        for row in self._firsts(np.flatnonzero(wrong | unfinished)):
            name = KINDS[kind[row]]
            if name == "stray":
                text = self._quote(start[row], markers.body.end[row]) or "white space other than blanks"
                self._reject_unit(row, start[row], "stray-text", f"{text} is outside every object")
            elif name == "unknown":
                end = markers.body.start[row] if markers.body.start[row] > start[row] + 1 else markers.body.end[row]
                self._reject_unit(row, start[row], "unknown-marker", f"unknown marker {self._quote(start[row], end)}")
            elif wrong[row] and found[row] in (_NOTHING, CODE["contig"], CODE["overlap"]):
                place = "outside every object" if found[row] == _NOTHING else f"directly inside <{KINDS[found[row]]}>"
                message = f"<{name}> closes nothing" if name[0] == "/" else f"<{name}> cannot stand {place}"
                self._reject_unit(row, start[row], "misplaced-marker", message)
            else:
                unclosed, head = found[row] if wrong[row] else after[row], markers.head[row]
                opener = head + np.flatnonzero(kind[head : row + (not wrong[row])] == unclosed)[-1]
                message = f"<{KINDS[unclosed]}> is not closed by </{KINDS[unclosed]}>"
                self._reject_unit(
                    row, start[opener], "unclosed-marker", message + f" before <{name}>" * int(wrong[row])
                )

    def _check_parts(self) -> None:
        markers = self._markers
        for name in ("sequence", "layout", "spec", "align"):
            rows = self.rows(name)
            for row in self._firsts(rows[np.diff(markers.unit[rows], prepend=-1) == 0]):
                self._reject_unit(row, markers.start[row], "misplaced-marker", f"this is the object's second <{name}>")
        rows = self.rows("/delta")
        rows = rows[markers.kind[rows + 1] == CODE["delta"]]
        for row in self._firsts(rows[trimmed(markers.body[rows]).size == 0] + 1):
            self._reject_unit(row, markers.start[row], "misplaced-marker", "this <delta> follows another, not a member")
        for row in np.setdiff1d(self.rows("overlap"), markers.head[self.rows("spec")]).tolist():
            self._reject_unit(row, markers.start[row], "malformed-text", "the <overlap> has no <spec>")

    def _check_bytes(self, positions: Ints, kinds: Mask, what: str) -> None:
        markers = self._markers
        rows = np.searchsorted(markers.start, positions, "right") - 1
        for row in self._firsts(rows[kinds[markers.kind[rows]]]):
            position = positions[np.searchsorted(rows, row)]
            message = f"byte 0x{markers.body.block.data[position]:02x} after <{KINDS[markers.kind[row]]}> is {what}"
            self._reject_unit(row, position, "malformed-text", message)

    def _check_bodies(self, name: str, pattern: str, expected: str) -> None:
        if not len(rows := self.rows(name)):
            return
        bodies = self._markers.body[rows]
        text = bodies.binary()
        bad = np.flatnonzero(~numpy(pc.match_substring_regex(text, rf"^\s*(?:{pattern})\s*$")))
        if len(bad):
            rest = pc.replace_substring_regex(text.take(bad), rf"^\s*(?:{pattern})?\s*", "", max_replacements=1)
            positions = bodies.end[bad] - numpy(pc.binary_length(rest))
            for row, position in zip(rows[bad].tolist(), positions.tolist(), strict=True):
                if self.good[row]:
                    self.reject_text(row, position, expected)
