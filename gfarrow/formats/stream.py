"""From an input to one stream of finished batches, which memory and archives consume alike."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import pyarrow as pa

from gfarrow.core.errors import GfarrowError
from gfarrow.core.packing import packable, shifted, unpacked
from gfarrow.core.parallel import ordered_map
from gfarrow.core.progress import Progress
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Held, Spool
from gfarrow.formats.base import Chunk, Contents, Facts, Format
from gfarrow.formats.common.ids import with_segment_ids
from gfarrow.formats.common.positions import with_positions
from gfarrow.formats.common.tag_columns import tag_types
from gfarrow.io.sources import Source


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
            batch = batch.set_column(index, name, shifted(batch.column(index), origin))
    return batch


def batches(
    source: Source, format: Format, settings: Settings, tally: Tally, waiting_room: int, *, pack: bool = False
) -> Iterator[tuple[str, pa.RecordBatch]]:
    """(table, batch) pairs, each table's in row order. `tally.facts` is complete once they have all been drawn.

    Batches that wait for segment ids may take `waiting_room` bytes of memory.
    """

    def numbered() -> Iterable[tuple[str, pa.RecordBatch]]:
        with Progress(source.name, source.size, settings.progress) as progress:
            for chunk in format.read(source, settings, pack):
                yield from tally.numbered(chunk, format)
                progress.update(source.position)
        tally.close(source, format)

    return with_segment_ids(numbered(), format, settings.threads, waiting_room, pack)


def load(source: Source, format: Format, settings: Settings) -> Contents:
    tally, spool = Tally(), Spool(settings.table_memory)
    held: dict[str, list[Held]] = {table: [] for table in format.tables}
    for name, batch in batches(source, format, settings, tally, settings.table_memory, pack=True):
        held[name].append(spool.keep(batch))
    tables = {
        name: _unpacking(spool.relation(table.stored_schema, held[name]), settings)
        for name, table in format.tables.items()
    }
    for name, table in format.tables.items():
        if table.items:
            tables[name] = with_positions(tables[name], tables[table.items.owner], table)
    return Contents(source.name, format, tally.facts, tables, crlf_edges=tally.crlf_edges)


def _unpacking(stored: Relation, settings: Settings) -> Relation:
    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        if not (wanted := packable(stored.schema).keys() & columns):
            return stored.read(columns)
        # Ahead of the reader, since all of DuckDB's threads wait while one of them fetches a batch.
        threads = 1 if wanted == {"line"} else min(settings.threads, 2)
        return ordered_map(
            unpacked,
            stored.read(columns),
            threads,
            weight=lambda batch: 4 * batch.get_total_buffer_size(),
            budget=settings.in_flight_memory,
        )

    return replace(stored, read=read)
