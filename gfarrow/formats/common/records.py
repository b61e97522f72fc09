"""What the line-oriented tokenizers share: reading on threads, and collecting one block's rows."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, Mask, arrow, concat, nulls, numpy, text_scalar
from gfarrow.core.parallel import drawing_map, ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Chunk, Table
from gfarrow.io.sources import Source
from gfarrow.scan.blocks import Block, Boundary, Readable, blocks, last_line_end
from gfarrow.scan.lines import Lines, split_lines
from gfarrow.scan.spans import Spans
from gfarrow.scan.tags import tag_census

MessagePart: TypeAlias = "str | Spans | pa.Array | np.ndarray"


def read_blocks(
    stream: Readable,
    settings: Settings,
    pack: bool = False,
    *,
    tokenize: Callable[[Block], Chunk],
    boundary: Boundary = last_line_end,
) -> Iterator[Chunk]:
    """Tokenizes the blocks of `stream` on threads, and yields the chunks in order."""

    def chunk_of(block: Block) -> Chunk:
        block.pack = pack
        chunk = tokenize(block)
        chunk.final_newline = not block.added_newline
        _count_bad_values(chunk)
        block.release()
        return chunk.packed() if pack else chunk

    is_large_file = isinstance(stream, Source) and stream.is_plain_file and (stream.size or 0) > settings.block_size
    return (drawing_map if is_large_file else ordered_map)(
        chunk_of,
        blocks(stream, min(settings.block_size, settings.in_flight_memory // 4), boundary),
        settings.threads,
        weight=lambda block: block.stop,
        budget=settings.in_flight_memory,
    )


def _count_bad_values(chunk: Chunk) -> None:
    for faults in chunk.tables.get("_faults", ()):
        bad = faults.filter(pc.is_in(faults["rule"], pa.array(["invalid-number", "invalid-utf8"], TEXT)))
        chunk.bad_values += bad.num_rows
        if bad.num_rows and not chunk.first_bad_value:
            chunk.first_bad_value = bad["line"][0].as_py(), bad["message"][0].as_py()


class Records:
    """One block's lines, and the rows made from them so far.

    It keeps what the tables cannot: blank lines, trailing white space and bytes that are not UTF-8. Those bytes
    reach the tokenizer escaped, as in `caf\\xe9`, so that no code page is guessed and names stay distinct.
    """

    def __init__(self, block: Block, tables: Mapping[str, Table]) -> None:
        self._tables = tables
        self._batches: dict[str, list[pa.RecordBatch]] = defaultdict(list)
        self._unordered: set[str] = set()
        self._original = self.split = split_lines(block)
        self._verbatim = np.zeros(len(self.split.lines), np.bool_)
        self._verbatim[self.split.blank] = True
        self._chunk = Chunk(lines=len(self.split.lines), crlf=len(self.split.crlf))
        if self._chunk.crlf:
            self._chunk.crlf_edges = np.setxor1d(self.split.crlf + 1, self.split.crlf + 2, assume_unique=True).tolist()
        if len(self.split.non_ascii):
            self._escape_invalid_bytes(block)
        self.lines = self.split.lines[self.split.lines.spans.size > 0] if len(self.split.blank) else self.split.lines
        """The lines that are not blank."""

    def _escape_invalid_bytes(self, block: Block) -> None:
        escaped = str(block.text.data, "utf-8", "backslashreplace").encode()
        if len(escaped) != len(block.text):
            self.split = split_lines(replace(Block.of(escaped), added_newline=block.added_newline))
            changed = self.split.whole.size != self._original.whole.size
            self._verbatim |= changed
            self.fault(self.split.lines, changed, "invalid-utf8", "the line has bytes that are not UTF-8")

    def add(self, table: str, lines: Lines, /, **columns: Any) -> None:
        """One row for each of `lines`. Columns are Arrow or NumPy arrays; those left out are null."""
        if not len(lines):
            return
        schema = self._tables[table].schema
        columns["line"] = lines.number
        arrays = [columns.get(field.name) for field in schema]
        arrays = [
            nulls(len(lines), kind) if array is None else arrow(array) if isinstance(array, np.ndarray) else array
            for array, kind in zip(arrays, schema.types, strict=True)
        ]
        if self._batches[table]:
            self._unordered.add(table)
        if (sequences := columns.get("sequence")) is not None and sequences.type.num_fields:  # packed
            schema = schema.set(schema.get_field_index("sequence"), pa.field("sequence", sequences.type))
        self._batches[table].append(pa.RecordBatch.from_arrays(arrays, schema=schema))

    def add_batches(self, table: str, batches: list[pa.RecordBatch]) -> None:
        """Rows that are already in order, and need not be one to a line."""
        self._batches[table] += batches

    def tags(self, table: str, lines: Lines, index: int | Ints) -> pa.Array | None:
        """The `tags` column from the fields at `index` and after, noting which tags occur."""
        tagged = lines.n_fields > index
        if not tagged.any():
            return None
        for (name, kind), count in tag_census(lines.fields_from(index)[0]).items():
            self._chunk.tags[table, name, kind] += count
        return lines.rest(index).text(tagged)

    def keep_verbatim(self, lines: Lines, where: Mask) -> None:
        """Marks lines that their columns would not give back."""
        if where.any():
            self._verbatim[lines.number[where] - 1] = True

    def fault(self, lines: Lines, where: Mask, rule: str, *message: MessagePart) -> None:
        """A finding on some of `lines`. The message's parts are constants, or have one row for each of `lines`."""
        if where.any():
            rows = np.flatnonzero(where)
            rules = pa.repeat(text_scalar(rule), len(rows))
            self.add("_faults", lines[rows], rule=rules, message=_message(message, rows))

    def reject(self, lines: Lines, where: Mask, rule: str, *message: MessagePart) -> Lines:
        """Moves the lines that cannot be read to `other_lines`, with a finding, and returns the rest."""
        if not where.any():
            return lines
        self.fault(lines, where, rule, *message)
        self.set_aside(lines[where])
        first = np.flatnonzero(where)[:1]
        cause = (int(lines.number[first[0]]), _message(message, first)[0].as_py())
        self._chunk.first_unreadable = min(cause, self._chunk.first_unreadable or cause)
        self._chunk.unreadable += int(where.sum())
        return lines[~where]

    def set_aside(self, lines: Lines) -> None:
        """Keeps lines in `other_lines`. The record type is `#`, or the first field if that is one character."""
        if len(lines):
            spans = lines.spans
            typed = (lines.field(0).size == 1) | (spans.byte(0) == ord("#"))
            record_type = Spans(spans.block, spans.start, spans.start + 1).text(typed)
            self.add("other_lines", lines, record_type=record_type, text=spans.text())

    def finish(self) -> Chunk:
        lines, whole = self._original.lines, self._original.whole
        if self._verbatim.any():
            self.add("_verbatim", lines[self._verbatim], text=whole[self._verbatim].binary())
        if lines.spans is not whole:
            trimmed = (lines.spans.end != whole.end) & ~self._verbatim
            trailing = Spans(whole.block, lines.spans.end, whole.end)[trimmed]
            self.add("_trailing", lines[trimmed], text=trailing.binary())
        for table in self._unordered:
            merged = pa.concat_batches(self._batches[table])
            self._batches[table] = [merged.take(arrow(np.argsort(numpy(merged["line"]), kind="stable")))]
        self._chunk.tables = {table: batches for table, batches in self._batches.items() if batches}
        return self._chunk


def _message(parts: tuple[MessagePart, ...], rows: Ints) -> pa.Array:
    def chosen(part: MessagePart) -> Any:
        if isinstance(part, Spans):
            return part[rows].excerpt()
        return part if isinstance(part, str) else part.take(rows)

    blank = pa.repeat(text_scalar(""), len(rows))
    return concat(blank, *map(chosen, parts))


def matches(spans: Spans, pattern: str) -> Mask:
    return numpy(pc.match_substring_regex(spans.text(), pattern))
