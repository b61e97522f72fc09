"""A block of whole objects into the rows of every table."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, Mask, arrow, numpy, ranges
from gfarrow.formats.base import Chunk
from gfarrow.formats.gaf import parts
from gfarrow.formats.gaf.grammar import COUNT, Grammar
from gfarrow.formats.gaf.markers import CODE, KINDS, OBJECTS, Markers, among, find_markers
from gfarrow.formats.gaf.schema import TABLES
from gfarrow.formats.gaf.words import Numbers, Words, decoded, lists, trimmed
from gfarrow.scan.blocks import NEWLINE, PAD, Block
from gfarrow.scan.lines import CR, TAB
from gfarrow.scan.spans import Spans

# The id of an object that cannot be read, so that what refers to it is not blamed as well.
_LIKELY_ID = rf"^\s*(?:[^\s\d]\S*\s+)?(?P<id>{COUNT})(?:\s|$)"


def tokenize(block: Block) -> Chunk:
    unusual = np.flatnonzero(block.text.view(np.int8) < ord(" ")) + PAD  # as signed numbers, those above 127 too
    values = block.data.take(unusual)
    newlines = unusual[values == NEWLINE]
    returns = newlines[: len(newlines) - block.added_newline] - 1
    returns = returns[(block.data.take(returns) == CR) & (returns >= PAD)]
    if len(returns):
        unusual = np.delete(unusual, np.searchsorted(unusual, returns))
        unusual -= np.searchsorted(returns, unusual)
        added, block = block.added_newline, Block.of(np.delete(block.text, returns - PAD))
        block.added_newline, values = added, block.data.take(unusual)
        newlines = unusual[values == NEWLINE]
    control = unusual[(values != NEWLINE) & (values != TAB) & (values != CR) & (values < 128)]
    reader = _Reader(find_markers(block, newlines), control, unusual[values > 127])
    reader.chunk.crlf = len(returns)
    return reader.chunk


class _Reader:
    def __init__(self, markers: Markers, control: Ints, non_ascii: Ints) -> None:
        self.chunk = Chunk(lines=len(markers.newlines))
        self._markers, self._body, self._block = markers, markers.body, markers.body.block
        self._grammar = Grammar(markers, control, non_ascii)
        self._rows = self._grammar.rows
        self._object = np.cumsum(markers.object_kind >= 0) - 1
        self._ids = np.full(len(markers), -1)
        """At the first marker of each object that has one."""
        letters = self._contigs()
        self._overlaps()
        self._relations()
        self._one_liners()
        self._scores()
        self._surrounding_text(letters, *self._qualities())
        self._objects()
        self._unreadable(non_ascii)

    def _add(self, table: str, rows: Ints, /, **columns: Any) -> None:
        """One row for each of these markers. Columns that follow from the marker need not be given."""
        markers = self._markers
        head = markers.head[rows]
        implied = {"contig_id": self._ids[head], "_object": self._object[rows], "_part": rows - head}
        implied |= {"line": markers.line_at(markers.start[rows]), "type": markers.type.take(rows)}
        self._store(table, implied | columns)

    def _store(self, table: str, columns: dict[str, Any]) -> None:
        schema = TABLES[table].schema
        arrays = [_column(columns[name]) for name in schema.names]
        if len(arrays[0]):
            self.chunk.tables[table] = [pa.RecordBatch.from_arrays(arrays, schema=schema)]

    def _contigs(self) -> Spans:
        markers, contigs = self._markers, self._rows("contig")
        columns = parts.header(self._body[contigs], "contig_id", "length", "padded_length")
        self._ids[contigs] = columns["contig_id"]
        rows = self._rows("sequence")
        sequences, letters = parts.sequences(self._body[rows])
        columns |= _spread({"sequence": sequences}, markers.head[rows], contigs)

        rows = self._rows("layout", "/delta")
        members = parts.members(self._body[rows])
        owner = rows[members.body]
        head = markers.head[owner]
        counts = np.bincount(head, minlength=len(markers))[contigs]
        columns["n_members"] = arrow(counts, np.isin(contigs, markers.head[self._rows("layout")]))

        # A delta belongs to the member just before it, and to the consensus if there is none.
        rows = self._rows("delta")
        deltas = {**parts.deltas(self._body[rows]), "_delta_line": markers.line_at(markers.start[rows])}
        member = np.searchsorted(owner, rows) - 1
        of_member = np.append(owner, -1)[member] == rows - 1
        self._add(
            "contigs", contigs, **columns, **_spread(deltas, np.where(of_member, -1, markers.head[rows]), contigs)
        )
        numbers = np.arange(len(owner))
        members.columns.update(_spread(deltas, np.where(of_member, member, -1), numbers))
        place = {"line": markers.line_at(members.position), "_part": numbers - np.searchsorted(head, head)}
        self._add("layouts", owner, **members.columns, **place)
        return letters

    def _overlaps(self) -> None:
        if len(overlaps := self._rows("overlap")):
            columns = parts.header(self._body[overlaps], "overlap_id")
            self._ids[overlaps] = columns["overlap_id"]
            rows = self._rows("align")
            columns |= _spread({"alignment": parts.integer_lists(self._body[rows])}, self._markers.head[rows], overlaps)
            self._add("overlaps", overlaps, **columns, **parts.specs(self._body[self._rows("spec")]))

    def _relations(self) -> None:
        if len(rows := self._rows("relation")):
            columns, items = parts.relations(self._body[rows])
            self._ids[rows] = columns["relation_id"]
            self._add("relations", rows, **columns)
            owner, lines = rows[items.body], self._markers.line_at(items.position)
            part = np.arange(len(owner)) - np.searchsorted(owner, owner)
            self._add("relation_items", owner, **items.columns, relation_id=self._ids[owner], line=lines, _part=part)

    def _one_liners(self) -> None:
        for name, table in (("clip", "clips"), ("tag", "regions")):
            if len(rows := self._rows(name)):
                self._add(table, rows, **parts.positions(self._body[rows]))
        if len(rows := self._rows("joins")):
            self._add("joins", rows, overlap_ids=parts.integer_lists(self._body[rows]))
        if len(rows := self._rows("constraint")):
            self._add("constraints", rows, **parts.constraints(self._body[rows]))
        if len(rows := self._rows("info")):
            self._add("info", rows, text=decoded(trimmed(self._body[rows]).binary()))

    def _numbers(self, name: str, expected: str) -> tuple[Ints, Words, Numbers]:
        """The markers of one kind whose words are all numbers. The others are set aside."""
        rows = self._rows(name)
        words = Words.of(self._body[rows])
        numbers = words.numbers()
        if not len(numbers.invalid):
            return rows, words, numbers
        bad = words.spans[numbers.invalid]
        bodies, first = np.unique(words.body_at(bad.start), return_index=True)
        for row, position in zip(rows[bodies].tolist(), words.in_file(bad[first]).start.tolist(), strict=True):
            self._grammar.reject_text(row, position, expected)
        return self._numbers(name, expected)

    def _scores(self) -> None:
        rows, _, numbers = self._numbers("score", "one number")
        head = self._markers.head[rows]
        ids, of_contig = self._ids[head], self._markers.kind[head] == CODE["contig"]
        owners = {"contig_id": arrow(ids, of_contig), "overlap_id": arrow(ids, ~of_contig)}
        self._add("scores", rows, **owners, score=numbers.values)

    def _qualities(self) -> tuple[Spans, Ints]:
        """Returns the stretches of text that the table can give back, and how many numbers each has."""
        rows, words, numbers = self._numbers("quality", "numbers")
        cut: Mask = np.ones(len(rows), np.bool_)
        cut[words.body_at(numbers.ends[numbers.unusual])] = False
        self._add(
            "qualities", rows, numbers=lists(np.searchsorted(numbers.ends, words.offsets), numbers.values), _cut=cut
        )
        runs = words.runs()
        counts = np.diff(np.searchsorted(numbers.ends, runs.end), prepend=0)
        stored = slice(None) if cut.all() else cut[words.body_at(runs.start)]
        return words.in_file(runs[stored]), counts[stored]

    def _surrounding_text(self, letters: Spans, runs: Spans, counts: Ints) -> None:
        """The block's text around the letters and numbers. A row also ends wherever a block could."""
        markers, block = self._markers, self._block
        lines = markers.line_at(markers.start[among(*OBJECTS)[markers.kind]])
        breaks = np.append(markers.line_starts[lines - 1], block.stop - block.added_newline)
        start = np.concatenate([breaks, letters.start, runs.start])
        order = np.argsort(start, kind="stable")
        start, end = start[order], np.concatenate([breaks, letters.end, runs.end])[order]
        previous = np.append(PAD, end[:-1])
        numbers = np.concatenate([np.zeros(len(breaks) + len(letters), np.int64), counts])[order]
        filled = np.flatnonzero(end > previous)
        text = Spans(block, previous[filled], start[filled]).binary()
        sizes = np.where(numbers, 0, end - start)
        self._store("_spelling", {"text": text, "letters": sizes[filled], "numbers": numbers[filled]})

    def _objects(self) -> None:
        kind, good = self._markers.object_kind, self._grammar.good
        rows = np.flatnonzero(kind >= 0)
        lost = rows[among("contig", "overlap", "relation")[kind[rows]] & ~good[rows]]
        [ids] = pc.extract_regex(self._body[lost].binary(), _LIKELY_ID).flatten()
        self._ids[lost] = numpy(ids.cast(TEXT).cast(pa.int64()), -1)
        names = pa.array(KINDS, TEXT).take(kind[rows])
        self._add("_objects", rows, kind=names, id=arrow(self._ids[rows], self._ids[rows] >= 0), readable=good[rows])

    def _unreadable(self, non_ascii: Ints) -> None:
        markers, block = self._markers, self._block
        faults = [(line, "invalid-utf8", "the line has bytes that are not UTF-8") for line in self._not_utf8(non_ascii)]
        if problems := sorted(self._grammar.problems):
            positions, rules, messages, first, last = zip(*problems, strict=True)
            lines = markers.line_at(np.array(positions)).tolist()
            faults += zip(lines, rules, messages, strict=True)
            self.chunk.first_unreadable = lines[0], messages[0]
            start, end = markers.start[list(first)], markers.body.end[list(last)]
            low = markers.line_at(start) - 1
            counts = markers.line_at(end - 1) - low
            rows = ranges(low, counts)
            start = np.maximum(markers.line_starts[rows], np.repeat(start, counts))
            texts = trimmed(Spans(block, start, np.minimum(markers.newlines[rows], np.repeat(end, counts))))
            filled = texts.size > 0
            self.chunk.unreadable = int(filled.sum())
            columns = {"line": rows[filled] + 1, "record_type": pa.nulls(self.chunk.unreadable, TEXT)}
            self._store("other_lines", {**columns, "text": decoded(texts[filled].binary())})
        if faults:
            self._store(
                "_faults", dict(zip(("line", "rule", "message"), zip(*sorted(faults), strict=True), strict=True))
            )

    def _not_utf8(self, non_ascii: Ints) -> list[int]:
        markers = self._markers
        rows = np.unique(markers.line_at(non_ascii)) - 1
        lines = Spans(self._block, markers.line_starts[rows], markers.newlines[rows])
        found: list[int] = (rows[numpy(pc.binary_length(decoded(lines.binary()))) != lines.size] + 1).tolist()
        return found


def _column(values: Any) -> Any:
    return arrow(values) if isinstance(values, np.ndarray) else values


def _spread(columns: dict[str, Any], owners: Ints, rows: Ints) -> dict[str, pa.Array]:
    """Optional parts, lined up with `rows`: ["a", "b"] of owners [9, 2] over rows [2, 5, 9] -> b, null, a."""
    index = pc.index_in(arrow(rows), arrow(owners))
    return {name: _column(values).take(index) for name, values in columns.items()}
