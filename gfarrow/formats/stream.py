"""From an input to one stream of finished batches, which memory and archives consume alike."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import allocate, arrow, numpy
from gfarrow.core.errors import GfarrowError
from gfarrow.core.packing import packed, unpacked
from gfarrow.core.parallel import ordered_map
from gfarrow.core.progress import Progress
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Held, Spool
from gfarrow.formats.base import Chunk, Contents, Facts, Finish, Format, unchanged
from gfarrow.formats.common.ids import with_segment_ids
from gfarrow.formats.common.positions import with_positions
from gfarrow.formats.common.tag_columns import tag_types
from gfarrow.io.sources import Source

_STEP_IDS = ("segment_id", "item_id")


@dataclass
class Tally:
    """The totals of the chunks so far, which are the origin of the next chunk's numbers."""

    facts: Facts = field(default_factory=Facts)
    rows: Counter[str] = field(default_factory=Counter)
    tags: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    crlf_edges: list[int] = field(default_factory=list)

    def numbered(self, chunk: Chunk, format: Format) -> list[tuple[str, pa.RecordBatch]]:
        """The chunk's batches with numbers that count from the file's start. `paths` comes before its `steps`."""
        origins = {column: self.rows[table] for column, table in format.serials.items()}
        batches = [
            (table, _shifted(batch, self.facts.lines, origins))
            for table in format.tables
            for batch in chunk.tables.get(table, ())
        ]
        self.add(chunk, chunk.rows)
        return batches

    def add(self, chunk: Chunk, rows: dict[str, int]) -> None:
        facts = self.facts
        if chunk.first_unreadable and not facts.unreadable:
            line, facts.unreadable_cause = chunk.first_unreadable
            facts.first_unreadable = facts.lines + line
        if chunk.first_bad_value and not facts.bad_values:
            line, facts.bad_value_cause = chunk.first_bad_value
            facts.first_bad_value = facts.lines + line
        facts.bad_values += chunk.bad_values
        facts.unreadable += chunk.unreadable
        self.crlf_edges += [facts.lines + line for line in chunk.crlf_edges]
        facts.lines += chunk.lines
        facts.final_newline = chunk.final_newline
        if chunk.crlf:
            facts.line_ends = "CRLF"
        self.rows.update(rows)
        self.tags.update(chunk.tags)

    def close(self, source: Source, format: Format) -> None:
        """Completes `facts`, and refuses a text file in which nothing could be read."""
        facts = self.facts
        facts.tags = tag_types(self.tags)
        facts.encoding, facts.byte_order_mark = source.encoding, source.byte_order_mark
        if source.cr_line_ends:
            facts.line_ends = "CR"
        records = sum(count for table, count in self.rows.items() if table != "other_lines" and table[0] != "_")
        if facts.lines and not records:
            place = f"{source.name}:{facts.first_unreadable}" if facts.unreadable else source.name
            cause = facts.unreadable_cause or "it has only comments, blank lines or custom records"
            raise GfarrowError(f"{place}: nothing could be read as {format.title}: {cause}")


def _shifted(batch: pa.RecordBatch, lines: int, origins: dict[str, int]) -> pa.RecordBatch:
    for index, name in enumerate(batch.schema.names):
        origin = lines if name == "line" or name.endswith("_line") else origins.get(name)
        if origin:
            column = batch.column(index)
            valid = numpy(column.is_valid()) if column.null_count else None
            values = numpy(column)
            shifted = np.add(values, origin, out=allocate(len(values), values.dtype.type))
            batch = batch.set_column(index, name, arrow(shifted, valid))
    return batch


def batches(
    source: Source, format: Format, settings: Settings, tally: Tally, waiting_room: int, finish: Finish = unchanged
) -> Iterator[tuple[str, pa.RecordBatch]]:
    """(table, batch) pairs, each table's in row order. `tally.facts` is complete once they have all been drawn.

    Batches that wait for segment ids may take `waiting_room` bytes of memory.
    """

    def numbered() -> Iterable[tuple[str, pa.RecordBatch]]:
        with Progress(source.name, source.size, settings.progress) as progress:
            for chunk in format.read(source, settings, finish):
                yield from tally.numbered(chunk, format)
                progress.update(source.position)
        tally.close(source, format)

    return with_segment_ids(numbered(), format, settings.threads, waiting_room)


def load(source: Source, format: Format, settings: Settings) -> Contents:
    tally, spool = Tally(), Spool(settings.table_memory)
    held: dict[str, list[Held]] = {table: [] for table in format.tables}
    ids = {
        name: column
        for name, table in format.tables.items()
        if table.items
        for column in table.schema.names
        if column in _STEP_IDS
    }

    def with_packed_steps(chunk: Chunk) -> Chunk:
        for name in chunk.tables.keys() & ids.keys():
            chunk.tables[name] = [packed(batch, ids[name]) for batch in chunk.tables[name]]
        return chunk

    for name, batch in batches(source, format, settings, tally, settings.table_memory, with_packed_steps):
        held[name].append(spool.keep(packed(batch, ids[name]) if name in ids else batch))  # text names get ids last
    tables = {name: spool.relation(table.stored_schema, held[name]) for name, table in format.tables.items()}
    tables |= {name: _unpacking(tables[name], column, settings.threads) for name, column in ids.items()}
    for name, table in format.tables.items():
        if table.items:
            tables[name] = with_positions(tables[name], tables[table.items.owner], table)
    return Contents(source.name, format, tally.facts, tables, crlf_edges=tally.crlf_edges)


def _unpacking(steps: Relation, column: str, threads: int) -> Relation:
    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        if column not in columns:
            return steps.read(columns)
        # Ahead of the reader, since all of DuckDB's threads wait while one of them fetches a batch.
        return ordered_map(lambda batch: unpacked(batch, column), steps.read(columns), min(threads, 2))

    return replace(steps, read=read)
