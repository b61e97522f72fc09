"""Changes, removes and adds the rows of a table in which each row is a line."""

from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, arrow, numpy
from gfarrow.core.batches import rows_where
from gfarrow.editing.batches import Cursor, differ, replaced, with_columns
from gfarrow.editing.columns import stated_columns
from gfarrow.editing.draft import Draft
from gfarrow.editing.rewriting import Rewriter, check_text
from gfarrow.engine.catalog import BATCH_ROWS

Change = Callable[[pa.RecordBatch], tuple[Ints, pa.RecordBatch]]
"""From each batch of a table in turn to some ascending places in it, and the rows that are to be there."""


def really_changed(
    batch: pa.RecordBatch, change: Change, columns: Sequence[str]
) -> tuple[Ints, pa.RecordBatch, pa.RecordBatch, list[str]]:
    """The places of the rows that differ in any of `columns`, their old and new values, and which columns differ."""
    places, new = change(batch)
    old = batch if len(places) == len(batch) else batch.take(arrow(places))
    masks = {name: differ(old[name], new[name]) for name in columns if not old[name].equals(new[name])}
    changed = np.any([np.zeros(len(new), np.bool_), *masks.values()], axis=0)
    return places[changed], rows_where(old, changed), rows_where(new, changed), list(masks)


def change_rows(draft: Draft, table: str, change: Change, tags: Iterable[str] = ("tags",)) -> set[str]:
    """Returns the columns that changed. `tags` says how `tags` may have: as a whole, or in some `tag:XX`."""
    rewriter, columns, changed = Rewriter(draft, table), stated_columns(draft.format, table), set[str]()

    def batches() -> Iterator[pa.RecordBatch]:
        for batch in draft.tables[table].batches():
            places, old, new, different = really_changed(batch, change, columns)
            if len(places):
                changed.update(different)
                check_text(table, new, different, new=False)
                batch = replaced(batch, places, rewriter.reread(new, old))
            yield batch

    draft.store(table, batches())
    rewriter.finish()
    draft.note_lines(table, "updated", rewriter.lines, changed - {"tags"} | set(tags if "tags" in changed else ()))
    return changed


def rewrite_owners(draft: Draft, table: str, touched: Mask, counts: Ints | None = None) -> None:
    """For the paths or groups whose items have changed, and now number `counts`."""
    rewriter, column = Rewriter(draft, table), draft.items[table].spec.count

    def batches() -> Iterator[pa.RecordBatch]:
        start = 0
        for batch in draft.tables[table].batches():
            here = slice(start, start := start + len(batch))
            if counts is not None:
                batch = with_columns(batch, {column: arrow(counts[here])})
            if len(places := np.flatnonzero(touched[here])):
                rows = batch.take(arrow(places))
                batch = replaced(batch, places, rewriter.reread(rows, rows, same_items=False))
            yield batch

    draft.store(table, batches())
    rewriter.finish()
    draft.note_lines(table, "updated", rewriter.lines, ["items"])


def remove_rows(draft: Draft, table: str, picks: Callable[[pa.RecordBatch], Mask]) -> pa.Table:
    """Returns the `line` of the rows that went, and their `name` if they have one. Their items go too."""
    before, masks, gone = draft.tables[table], [np.zeros(0, np.bool_)], []
    schema = pa.schema([field for field in before.schema if field.name in ("line", "name")])

    def batches() -> Iterator[pa.RecordBatch]:
        for batch in before.batches():
            masks.append(picks(batch))
            gone.append(rows_where(batch.select(schema.names), masks[-1]))
            yield rows_where(batch, ~masks[-1])

    draft.store(table, batches())
    removed = pa.Table.from_batches(gone, schema)
    if removed.num_rows:
        draft.remove_lines(numpy(removed["line"]))
        draft.note(table, "deleted", removed.num_rows)
        if stream := draft.items.get(table):
            counts, deleted = numpy(before.table(stream.spec.count).column(0)), np.concatenate(masks)
            draft.store_items(stream.only(counts, ~deleted))
            draft.note(stream.name, "deleted", int(counts[deleted].sum()), ["with owner"])
    return removed


def add_rows(draft: Draft, table: str, rows: pa.RecordBatch, before: Ints) -> Ints:
    """Puts each row before that line. Returns the lines that they get."""
    check_text(table, rows, stated_columns(draft.format, table), new=True)
    order = np.argsort(before, kind="stable")
    lines = draft.make_room(before[order])
    rows = with_columns(rows.take(arrow(order)), {"line": arrow(lines)})
    rewriter = Rewriter(draft, table)
    reread = (rewriter.reread(rows[start : start + BATCH_ROWS], None) for start in range(0, len(rows), BATCH_ROWS))

    def batches() -> Iterator[pa.RecordBatch]:
        cursor = Cursor(rows.schema, reread)
        for batch in draft.tables[table].batches():
            if len(earlier := cursor.up_to("line", batch["line"][-1].as_py())):
                batch = pa.concat_batches([batch, earlier]).sort_by("line")
            yield batch
        while len(rest := cursor.take(BATCH_ROWS)):
            yield rest

    draft.store(table, batches())
    rewriter.finish()
    draft.note_lines(table, "inserted", lines)
    if table in draft.items:
        draft.store_items(draft.items[table])
    return lines[np.argsort(order)]


def usual_place(draft: Draft, table: str) -> int:
    """The line that new rows go before: after their table's last row, or else after the tables that come before it.

    Comments go before the first record, since AGP allows them nowhere else.
    """
    names = [name for name, kind in draft.format.tables.items() if "line" in kind.schema.names and name[0] != "_"]
    spans = {name: lines[[0, -1]] for name in names if len(lines := numpy(draft.tables[name].table("line").column(0)))}
    headers = [name for name in names if name.endswith("headers")]
    records = [name for name in names if name not in (*headers, "other_lines")]
    if table in spans and table != "other_lines":
        return int(spans[table][1]) + 1
    if table in headers:
        return 1
    if earlier := [
        spans[name][1] for name in records[: records.index(table) if table in records else 0] if name in spans
    ]:
        return int(max(earlier)) + 1
    return int(min((spans[name][0] for name in records if name in spans), default=draft.facts.lines + 1))
