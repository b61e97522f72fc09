"""A file's tables while they are being changed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow import formats
from gfarrow.core.arrays import TEXT, Ints, Mask, arrow, numpy
from gfarrow.core.batches import rows_where
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.editing import tags
from gfarrow.editing.batches import with_columns
from gfarrow.editing.item_stream import ItemStream
from gfarrow.formats.alignments.graph import with_graph, without_graph
from gfarrow.formats.base import Chunk, Contents
from gfarrow.formats.common.text_lines import file_bytes
from gfarrow.formats.fasta.read import tokenize as fasta_tokenize
from gfarrow.scan.blocks import Block

NOTES = ("_faults", "_verbatim", "_trailing")
"""The tables that say more about a line which is a row elsewhere."""

Move = Callable[[Ints], Ints]
"""From line numbers to those that the same lines have next; 0 for a line that is gone."""


class Draft:
    """Tables are replaced and never altered, so those of the source are shared until they change.

    A deleted line leaves a hole in the numbers until `finish`, so that a later statement can still go by `line`.
    """

    def __init__(self, source: Contents, settings: Settings) -> None:
        """BFA is edited as GFA1, whose tables it has."""
        self.name, self.settings, self._graph = source.name, settings, source.graph
        self.format = formats.named("gfa1" if source.format.name == "bfa" else source.format.name)
        source = source if source.graph is None else without_graph(source)
        self.facts = replace(source.facts, tags=dict(source.facts.tags))
        self.tables = {name: source.tables[name] for name in self.format.tables}
        self._counts: Counter[tuple[str, str]] = Counter()
        self._marks: dict[tuple[str, str], list[tuple[int, Ints]]] = defaultdict(list)
        self.changes: set[tuple[str, str]] = set()
        """(table, column), where the column may also be `tag:XX`, `deleted` or `inserted`."""
        self.moves: list[Move] = []
        self.indexed = dict(self.tables)
        """The tables as they were when segment ids were last given out."""
        self.items = {
            table.items.owner: ItemStream(name, table, self.tables[name])
            for name, table in self.format.tables.items()
            if table.items
        }
        """By the name of the table that owns them."""
        self._holes = np.empty(0, np.int64)

    def contents(self) -> Contents:
        contents = Contents(self.name, self.format, self.facts, dict(self.tables))
        return contents if self._graph is None else with_graph(contents, self._graph)

    def restart(self, reread: Contents) -> None:
        """Takes the tables of its own text, which has no holes."""
        self.tables, self._holes = dict(reread.tables), self._holes[:0]
        self.facts = replace(reread.facts, line_ends=self.facts.line_ends, byte_order_mark=self.facts.byte_order_mark)

    def note(self, table: str, what: str, count: int, columns: Iterable[str] = ()) -> None:
        if count:
            self._counts[table, what] += count
            self.changes.update((table, column) for column in columns or [what])

    def note_lines(self, table: str, what: str, lines: Ints, columns: Iterable[str] = ()) -> None:
        """`note`, for rows that are to count once however often they change."""
        self.note(table, what, len(lines), columns)
        self.mark(table, what, lines)

    def mark(self, table: str, mark: str, lines: Ints) -> None:
        self._marks[table, mark].append((len(self.moves), lines))

    def marked(self, table: str, mark: str) -> Ints:
        """Where the marked lines are now, in order."""
        now = [self.moved(lines, since) for since, lines in self._marks.get((table, mark), ())]
        lines = np.sort(np.concatenate([np.zeros(1, np.int64), *now]), kind="stable")
        return lines[1:][np.diff(lines) > 0]

    def counts(self) -> dict[str, dict[str, int]]:
        """For each table that changed, how many rows were `updated`, `deleted` and `inserted`."""
        counts: dict[str, dict[str, int]] = defaultdict(dict)
        for table, what in product(self.format.tables, ("updated", "deleted", "inserted")):
            count = self._counts[table, what]
            if what == "updated" and (table, what) in self._marks:
                count = int(np.count_nonzero(~among(self.marked(table, what), self.marked(table, "inserted"))))
            if count:
                counts[table][what] = count
        return dict(counts)

    def spooled(self, schema: pa.Schema, batches: Iterable[pa.RecordBatch]) -> Relation:
        return Spool(self.settings.scratch_memory).collect(schema, filter(len, batches))

    def store(self, table: str, batches: Iterable[pa.RecordBatch]) -> None:
        """Replaces the rows of a table of lines. If it owns items, `store_items` must follow."""
        if table in self.items:
            batches = _counted(batches, self.items[table].spec.owner_id)
        self.tables[table] = self.spooled(self.format.tables[table].schema, batches)

    def store_items(self, stream: ItemStream) -> None:
        self.items[stream.spec.owner] = stream
        self.tables[stream.name] = stream.relation(self.tables[stream.spec.owner])

    def replace_notes(self, lines: Ints, fresh: Mapping[str, Sequence[pa.RecordBatch]]) -> None:
        """Drops what NOTES have on these ascending lines, and adds `fresh`."""
        for name in NOTES:
            batches = [rows_where(batch, ~among(numpy(batch["line"]), lines)) for batch in self.tables[name].batches()]
            if added := fresh.get(name):
                batches = pa.Table.from_batches([*batches, *added]).sort_by("line").to_batches()
            self.store(name, batches)

    def remove_lines(self, lines: Ints) -> None:
        """After their rows have gone."""
        self.replace_notes(lines, {})
        self._holes = np.sort(np.append(self._holes, lines))
        self.moves.append(lambda old: np.where(among(old, lines), 0, old))
        self.facts.final_newline |= self.facts.lines in lines[-1:]

    def make_room(self, before: Ints) -> Ints:
        """Frees a line number before each of these ascending lines, and returns those numbers."""
        self.facts.final_newline |= bool(before[-1] > self.facts.lines)
        if before[0] <= self.facts.lines:
            self.move_lines(lambda old: old + np.searchsorted(before, old, "right"))
        self.facts.lines += len(before)
        return before + np.arange(len(before))

    def move_lines(self, move: Move) -> None:
        for name, table in self.format.tables.items():
            if "line" in table.schema.names and self.tables[name].rows:
                batches = self.tables[name].batches()
                self.store(name, (with_columns(rows, {"line": arrow(move(numpy(rows["line"])))}) for rows in batches))
        self._holes = move(self._holes)
        self.moves.append(move)

    def moved(self, lines: Ints, since: int = 0) -> Ints:
        """Where the lines are now that had these numbers after `since` moves."""
        for move in self.moves[since:]:
            lines = np.where(lines > 0, move(lines), 0)
        return lines

    def count_tags(self, table: str, *, keep_columns: bool) -> None:
        if "tags" in self.format.tables[table].schema.names:
            old = self.facts.tags.pop(table, {})
            if types := (old if keep_columns else {}) | tags.types_in(self.tables[table]):
                self.facts.tags[table] = types

    def tokenized(self, text: bytes) -> Chunk:
        if self.format.name == "fasta":  # its format offers no tokenizer, since a cluster could not split it anywhere
            return fasta_tokenize(Block.of(text))
        assert self.format.tokenize is not None
        return self.format.tokenize(Block.of(text))

    def finish(self) -> Contents:
        """The contents as a reader would find them in the written file."""
        if len(holes := self._holes):
            self.move_lines(lambda old: old - np.searchsorted(holes, old))
            self.facts.lines -= len(holes)
            self._holes = holes[:0]
        for table in {table for table, column in self.changes if column.startswith(("tag", "deleted", "inserted"))}:
            self.count_tags(table, keep_columns=False)
        for stream in self.items.values():
            self.store_items(stream)
        self._count_faults()
        return self.contents()

    def _count_faults(self) -> None:
        facts, faults = self.facts, self.tables["_faults"].table()
        bad = faults.filter(pc.is_in(faults["rule"], pa.array(["invalid-number", "invalid-utf8"], TEXT)))
        facts.bad_values = bad.num_rows
        facts.first_bad_value, facts.bad_value_cause = (
            (bad["line"][0].as_py(), bad["message"][0].as_py()) if bad.num_rows else (0, "")
        )
        if facts.unreadable:
            others = self.tables["other_lines"].table()
            chunk = self.tokenized(bytes(file_bytes(others["text"]))) if len(others) else None
            row, facts.unreadable_cause = (chunk and chunk.first_unreadable) or (0, "")
            facts.unreadable = chunk.unreadable if chunk else 0
            facts.first_unreadable = others["line"][row - 1].as_py() if row else 0


def among(lines: Ints, ascending: Ints) -> Mask:
    if not len(ascending):
        return np.zeros(len(lines), np.bool_)
    return np.asarray(ascending.take(np.searchsorted(ascending, lines), mode="clip") == lines)


def _counted(batches: Iterable[pa.RecordBatch], column: str) -> Iterable[pa.RecordBatch]:
    start = 0
    for batch in batches:
        yield with_columns(batch, {column: arrow(np.arange(start, start + len(batch)))})
        start += len(batch)
