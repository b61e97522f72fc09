"""Writes changed rows as text and reads them again.

The tokenizer thus fills in what is derived and notes any fault, and a value that does not come back is refused. A path
is written with one made-up step, so its own are never touched.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, falses, numpy, offsets_and_bytes, text_scalar
from gfarrow.core.batches import rows_where
from gfarrow.core.errors import GfarrowError, plural, warn
from gfarrow.core.lazy import cached_property
from gfarrow.core.relation import Relation
from gfarrow.core.text import printable
from gfarrow.editing.batches import batch_of, differ, first, with_columns
from gfarrow.editing.columns import REQUIRED, stated_columns
from gfarrow.editing.draft import NOTES, Draft, among
from gfarrow.formats.base import Contents, Facts

_MAY_HAVE_TABS = ("tags", "text", "description")
_BREAKS = {b"\t": "a tab", b"\n": "a line break", b"\r": "a line break", b"\0": "a NUL"}
_UNREAD_VALUES = ("invalid-number", "invalid-utf8", "gfa2-segment")


def refusal(table: str, rows: pa.RecordBatch, row: int, cause: str, *, new: bool) -> GfarrowError:
    place = f"a new row of {table}" if new else f"line {rows['line'][row].as_py()}"
    return GfarrowError(f"{place}: {cause}")


def shown(value: pa.Scalar) -> str:
    text = value.as_py()
    if isinstance(text, str):
        return repr(text if len(text) <= 60 else f"{text[:57]}...")
    return "NULL" if text is None else printable(str(text))


def check_text(table: str, rows: pa.RecordBatch, columns: Collection[str], *, new: bool) -> None:
    """Refuses what would shift or split the fields of a line."""
    for column in REQUIRED.get(table, ()):
        if rows[column].null_count and column in columns:
            row = int(numpy(rows[column].is_null()).argmax())
            raise refusal(table, rows, row, f"{column} is missing", new=new)
    for column in columns:
        text, owners = rows[column], None
        if pa.types.is_large_list(text.type):
            text, owners = pc.list_flatten(text), numpy(pc.list_parent_indices(text))
            if (at := first(numpy(text.is_null()))) is not None:
                raise refusal(table, rows, int(owners[at]), f"{column} has NULL in its list", new=new)
        if not pa.types.is_large_string(text.type) or offsets_and_bytes(text)[1].min(initial=255) >= ord(" "):
            continue
        for byte, what in _BREAKS.items():
            allowed = byte == b"\t" and column in _MAY_HAVE_TABS
            if not allowed and (at := first(numpy(pc.match_substring(text, byte.decode())))) is not None:
                cause = f"{column} {shown(text[at])} has {what}, which would break the line"
                raise refusal(table, rows, at if owners is None else int(owners[at]), cause, new=new)


class Rewriter:
    """For the rows of one table, batch after batch in line order. `finish` brings the draft's notes up to date."""

    def __init__(self, draft: Draft, table: str) -> None:
        self._draft, self._table = draft, table
        self._items = draft.items.get(table)
        self._lines: list[Ints] = []
        self._notes: dict[str, list[pa.RecordBatch]] = defaultdict(list)
        self._unpatched: list[int] = []

    @property
    def lines(self) -> Ints:
        return np.concatenate([np.empty(0, np.int64), *self._lines])

    def reread(self, rows: pa.RecordBatch, old: pa.RecordBatch | None, *, same_items: bool = True) -> pa.RecordBatch:
        """`rows` as a reader would find them. `old` is what they were, unless they are new."""
        format, lines = self._draft.format, numpy(rows["line"])
        text, patched = self._text(rows), np.zeros(len(rows), np.bool_)
        if old is not None and (verbatim := among(lines, self._verbatim_lines)).any():
            text, patched = self._patched(text, old, verbatim, same_items)
        chunk = self._draft.tokenized(text)
        found = chunk.tables.get(self._table, [])
        found = found[0] if len(found) == 1 else pa.concat_batches(found or [rows[:0]])
        unreadable = chunk.first_unreadable if old is None or self._table != "other_lines" else None
        if len(found) != len(rows) or unreadable:
            at = unreadable[0] - 1 if unreadable else first(~among(np.arange(len(rows)) + 1, numpy(found["line"]))) or 0
            cause = unreadable[1] if unreadable else f"its line would not be read as a row of {self._table}"
            raise refusal(self._table, rows, at, cause, new=old is None)
        self._check_values(rows, found, new=old is None)

        self._lines.append(lines)
        for name in NOTES:
            for notes in chunk.tables.get(name, ()):
                if self._items and name == "_verbatim":  # any other has the made-up step
                    notes = rows_where(notes, patched[numpy(notes["line"]) - 1])
                self._notes[name].append(with_columns(notes, {"line": arrow(lines[numpy(notes["line"]) - 1])}))
        own = ["line", *format.references.get(self._table, ())]
        own += [self._items.spec.owner_id, self._items.spec.count] if self._items else []
        return with_columns(found, {name: rows[name] for name in own})

    def finish(self) -> None:
        if not self._lines:
            return
        if self._unpatched:
            faults = self._draft.tables["_faults"].table()
            unread = numpy(faults.filter(pc.is_in(faults["rule"], pa.array(_UNREAD_VALUES)))["line"])
            if len(lines := np.intersect1d(unread, self._unpatched)):
                warn(
                    f"{self._draft.name}: {plural(len(lines), 'changed line')} had a value that could not be read, and "
                    f"now only what the table shows; the first is line {lines[0]}"
                )
        self._draft.replace_notes(self.lines, self._notes)

    @cached_property
    def _verbatim(self) -> pa.Table:
        return self._draft.tables["_verbatim"].table()

    @cached_property
    def _verbatim_lines(self) -> Ints:
        return numpy(self._verbatim["line"])

    def _text(self, rows: pa.RecordBatch) -> bytes:
        format = self._draft.format
        tables = {name: Relation.of(table.schema.empty_table()) for name, table in format.tables.items()}
        if self._items:
            filled = numpy(rows[self._items.spec.count]) > 0
            rows = with_columns(rows, {self._items.spec.count: arrow(filled.astype(np.int64))})
            tables[self._items.name] = Relation.of(pa.table(self._one_item_each(rows_where(rows, filled))))
        if "_separator" in rows.schema.names:  # a space stands for any mixture of spaces and tabs
            spaced = pc.equal(rows["_separator"], text_scalar(" "))
            rows = with_columns(rows, {"_separator": pc.if_else(spaced, None, rows["_separator"])})
        tables[self._table] = Relation.of(pa.table(rows))
        assert format.write is not None
        return b"".join(format.write(Contents("", format, Facts(), tables), replace(self._draft.settings, threads=1)))

    def _one_item_each(self, owners: pa.RecordBatch) -> pa.RecordBatch:
        assert self._items is not None
        one, false = arrow(np.ones(len(owners), np.int32)), falses(len(owners))
        columns = {"segment_id": one, "item_id": one, "reverse": false, "jump": false}
        if self._table == "groups":
            columns["reverse"] = pc.if_else(pc.equal(owners["record_type"], "U"), None, false)
        return batch_of(self._items.table.stored_schema, len(owners), columns)

    def _patched(self, text: bytes, old: pa.RecordBatch, verbatim: Mask, same_items: bool) -> tuple[bytes, Mask]:
        """In lines that their columns cannot give back, the fields that did not change get their old bytes."""
        lines, patched, old = text.split(b"\n"), np.zeros(len(old), np.bool_), rows_where(old, verbatim)
        originals = self._verbatim["text"].take(arrow(np.searchsorted(self._verbatim_lines, numpy(old["line"]))))
        comments = old["_comment"].to_pylist() if "_comment" in old.schema.names else [None] * len(old)
        for row, number, original, before, comment in zip(
            np.flatnonzero(verbatim),
            old["line"].to_pylist(),
            originals.to_pylist(),
            self._text(old).split(b"\n"),
            comments,
            strict=False,
        ):
            row_text = original.partition(b"#")[0].rstrip() if comment else original.rstrip()
            if same_items and (line := _with_old_fields(row_text, before, lines[row])):
                lines[row], patched[row] = line, True
            else:
                self._unpatched.append(number)
            if comment:
                ending = original[len(row_text) :].rstrip()
                lines[row] += b"\t" * (8 - lines[row].count(b"\t") - ending.count(b"\t")) + ending
        return b"\n".join(lines), patched

    def _check_values(self, rows: pa.RecordBatch, found: pa.RecordBatch, *, new: bool) -> None:
        for column in stated_columns(self._draft.format, self._table):
            wanted, read = rows[column], found[column]
            if wanted.equals(read):
                continue
            wrong = differ(wanted, read)
            if pa.types.is_large_string(wanted.type):
                wrong &= ~(numpy(pc.equal(wanted, text_scalar("*"))) & numpy(read.is_null()))
            if (at := first(wrong)) is not None:
                title = self._draft.format.title
                cause = f"{title} cannot hold {column} {shown(wanted[at])} here; it would be read as {shown(read[at])}"
                raise refusal(self._table, rows, at, cause, new=new)


def _with_old_fields(original: bytes, before: bytes, after: bytes) -> bytes | None:
    """`C a + b + 007 *`, written as `C a + b + 7 *` and now as `C x + b + 7 *` -> `C x + b + 007 *`.

    None if the original has other fields than were written for it.
    """
    originals, old = original.split(b"\t"), before.split(b"\t")
    if len(originals) != len(old):
        return None
    tags = {field: raw for field, raw in zip(old, originals, strict=True) if field[2:3] == b":"}
    return b"\t".join(
        originals[index] if old[index : index + 1] == [field] else tags.get(field, field)
        for index, field in enumerate(after.split(b"\t"))
    )
