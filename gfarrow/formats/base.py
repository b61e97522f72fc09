"""What every format provides, and what reading one produces."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import pyarrow as pa

from gfarrow.core.arrays import BYTES, TEXT
from gfarrow.core.packing import packed
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.io.sources import Source
from gfarrow.scan.blocks import Block

Buffer: TypeAlias = bytes | memoryview
"""A stretch of an output file."""


@dataclass(frozen=True)
class Items:
    """Says that a table's rows are the items of another's, in order, as steps are of paths.

    Readers then leave out `owner_id` and `position`, which follow from the owner's `count` column.
    """

    owner: str
    count: str
    owner_id: str
    position: str


@dataclass(frozen=True)
class Table:
    """A stored table. A table or column whose name starts with `_` is gfarrow's own, and hidden from users."""

    meaning: str
    schema: pa.Schema
    items: Items | None = None

    @property
    def stored_schema(self) -> pa.Schema:
        """The columns that a reader yields."""
        derived = (self.items.owner_id, self.items.position) if self.items else ()
        return pa.schema([field for field in self.schema if field.name not in derived])

    @classmethod
    def of(cls, meaning: str, /, **columns: pa.DataType) -> "Table":
        """A table of records: `line`, then `columns`."""
        return cls(meaning, pa.schema({"line": pa.int64(), **columns}))


TEXT_TABLES = {
    "other_lines": Table.of("Comments, custom records and lines that could not be read", record_type=TEXT, text=TEXT),
    "_faults": Table.of("Findings that only the tokenizer can make", rule=TEXT, message=TEXT),
    "_verbatim": Table.of("The lines that their columns would not give back", text=BYTES),
    "_trailing": Table.of("White space that was cut from the end of a line", text=BYTES),
    "_long_values": Table.of(
        "Parts of values that are too long for Parquet",
        table_name=TEXT,
        column_name=TEXT,
        start=pa.int64(),
        text=BYTES,
    ),
}
"""The tables that every format has."""


@dataclass
class Chunk:
    """What a tokenizer made of one block. Line numbers and serial ids count from the block's start."""

    tables: dict[str, list[pa.RecordBatch]] = field(default_factory=dict)
    lines: int = 0
    """How far the next chunk's line numbers are to be shifted."""
    unreadable: int = 0
    first_unreadable: tuple[int, str] | None = None
    """Its line number and the cause."""
    bad_values: int = 0
    """Values in rows that were read, which are not what their field takes: they are null, or escaped."""
    first_bad_value: tuple[int, str] | None = None
    crlf: int = 0
    crlf_edges: Sequence[int] = ()
    """The lines that start a run of lines that end in CRLF, each followed by the line after its run."""
    final_newline: bool = True
    tags: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    """Occurrences of each (table, tag name, type)."""

    @property
    def rows(self) -> dict[str, int]:
        return {table: sum(map(len, batches)) for table, batches in self.tables.items()}

    def packed(self) -> "Chunk":
        return replace(self, tables={table: list(map(packed, batches)) for table, batches in self.tables.items()})


@dataclass
class Facts:
    """What is true of a file as a whole. An archive keeps these in its manifest; SQL sees them as `_file`."""

    lines: int = 0
    unreadable: int = 0
    first_unreadable: int = 0
    unreadable_cause: str = ""
    bad_values: int = 0
    first_bad_value: int = 0
    bad_value_cause: str = ""
    encoding: str = "utf-8"
    byte_order_mark: bool = False
    line_ends: str = "LF"
    final_newline: bool = True
    tags: dict[str, dict[str, str]] = field(default_factory=dict)
    """For each table, the tags that are columns, and their types."""


@dataclass(frozen=True)
class Contents:
    """A file's stored tables, in memory, spilled or in an archive."""

    name: str
    format: "Format"
    facts: Facts
    tables: Mapping[str, Relation]
    verify: Callable[[], None] = lambda: None
    """Raises unless the stored bytes are intact. Whatever reads every row anyway calls it first."""
    graph: "Contents | None" = None
    """The graph that alignments lie on; see formats/alignments/graph.py."""
    crlf_edges: Sequence[int] = ()
    """As in Chunk. Only an edit gives those line ends back, and an archive has none."""


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    tables: Mapping[str, Table]
    recognise: Callable[[bytes], float]
    """How well the start of a file fits, from 0 to 1."""
    read: Callable[[Source, Settings, bool], Iterator[Chunk]]
    """The last argument asks for packed columns, each made by the thread that still has its text in its cache."""
    write: Callable[[Contents, Settings], Iterator[Buffer]] | None
    """Writes the stored tables as they were read. None where that takes a conversion."""
    sql: tuple[str, ...]
    """Its folders under sql/views, sql/macros and sql/stats; a later one overrides an earlier one."""
    rules: tuple[str, ...]
    """Its folders under sql/rules."""
    tokenize: Callable[[Block], Chunk] | None = None
    """Set where any run of whole lines can be tokenized alone, so that a cluster can split a file."""
    serials: Mapping[str, str] = field(default_factory=dict)
    """Columns that hold a row number of a table, and that table."""
    references: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """For each table, its segment id columns and the name columns that they stand for."""
