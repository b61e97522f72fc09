"""Changes, removes and adds steps, and other rows that are items of a line. These edits do make a copy of them."""

from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, falses, numpy, offsets_of, ranges
from gfarrow.core.batches import bounded_slices, rows_where
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.editing.batches import Cursor, batch_of, columns_of, differ, first, replaced, with_columns
from gfarrow.editing.draft import Draft
from gfarrow.editing.ids import numeric
from gfarrow.editing.item_stream import ItemStream
from gfarrow.editing.queries import ITEM_KEY, KEY
from gfarrow.editing.rewriting import check_text
from gfarrow.editing.rows import rewrite_owners
from gfarrow.graph.steps import BATCH_STEPS

_Edit = Callable[[pa.RecordBatch, pa.RecordBatch, Ints], tuple[pa.RecordBatch, Ints]]
"""From the items of some whole owners, the rows about those owners, and where among the items each row's owner
starts; to the items that they are to have, and the rows that changed something."""


def stream_of(draft: Draft, table: str) -> ItemStream:
    return next(stream for stream in draft.items.values() if stream.name == table)


def remove_items(draft: Draft, table: str, keys: Relation) -> None:
    def edit(items: pa.RecordBatch, rows: pa.RecordBatch, starts: Ints) -> tuple[pa.RecordBatch, Ints]:
        keep = np.ones(len(items), np.bool_)
        keep[starts + numpy(rows[ITEM_KEY])] = False
        return rows_where(items, keep), np.arange(len(rows))

    _edit(draft, table, keys, edit, "deleted")


def change_items(draft: Draft, table: str, values: Relation) -> None:
    """An item whose position is set goes before any that has that position already."""
    spec = stream_of(draft, table).spec
    columns = [name for name in values.schema.names if name not in (KEY, ITEM_KEY)]
    if spec.owner_id in columns:
        raise GfarrowError(f"{table}.{spec.owner_id} cannot be set; insert the rows there, and delete them here")

    def edit(items: pa.RecordBatch, rows: pa.RecordBatch, starts: Ints) -> tuple[pa.RecordBatch, Ints]:
        places = starts + numpy(rows[ITEM_KEY])
        if (at := first(np.diff(places) == 0)) is not None:
            raise GfarrowError(
                f"{spec.position} {rows[ITEM_KEY][at]} of {spec.owner_id} {rows[KEY][at]} is joined to several rows, "
                "which give it different values"
            )
        old = items.take(arrow(places))
        new = with_columns(old, {name: rows[name] for name in columns})
        if table == "alignment_steps" and "segment_id" in columns and "segment_name" not in columns:
            new = with_columns(
                new, {"segment_name": pc.if_else(rows["segment_id"].is_valid(), None, old["segment_name"])}
            )
        changed = np.any([differ(old[name], new[name]) for name in columns], axis=0)
        items = replaced(items, places, new)
        if spec.position in columns:
            unmoved = np.ones(len(items), np.bool_)
            unmoved[places] = ~differ(old[spec.position], new[spec.position])
            items = items.take(
                arrow(np.lexsort([unmoved, _positions(items, spec.position), numpy(items[spec.owner_id])]))
            )
        return items, np.flatnonzero(changed)

    _edit(draft, table, values, edit, "updated")


def add_items(draft: Draft, table: str, rows: pa.RecordBatch) -> None:
    """Each goes before the item that has its position so far, or at the end."""
    spec, schema = stream_of(draft, table).spec, draft.format.tables[table].schema
    owners = draft.tables[spec.owner]
    ids = numpy(rows[spec.owner_id], -1)
    if (at := first((ids < 0) | (ids >= owners.rows))) is not None:
        raise GfarrowError(f"no row of {spec.owner} has the {spec.owner_id} {rows[spec.owner_id][at]}")
    false = falses(len(rows))
    columns = {"reverse": false, "jump": false} | columns_of(rows)
    if table == "group_items" and "reverse" not in rows.schema.names:
        in_set = pc.equal(owners.table("record_type").column(0).take(arrow(ids)), "U").combine_chunks()
        columns["reverse"] = pc.if_else(in_set, None, false)
    rows = batch_of(schema, len(rows), columns).append_column(KEY, arrow(ids))

    def edit(items: pa.RecordBatch, rows: pa.RecordBatch, _: Ints) -> tuple[pa.RecordBatch, Ints]:
        both = pa.concat_batches([rows.drop_columns([KEY]), items])
        order = np.lexsort([_positions(both, spec.position), numpy(both[spec.owner_id])])
        return both.take(arrow(order)), np.arange(len(rows))

    _edit(draft, table, Relation.of(pa.table(rows.take(arrow(np.argsort(ids, kind="stable"))))), edit, "inserted")


def _positions(items: pa.RecordBatch, column: str) -> Ints:
    return numpy(items[column], np.iinfo(np.int64).max)


def _edit(draft: Draft, table: str, rows: Relation, edit: _Edit, what: str) -> None:
    """`rows` are in the order of their KEY, which is their owner's id."""
    if not rows.rows:
        return
    stream = stream_of(draft, table)
    spec, stored = stream.spec, stream.table.stored_schema
    owners = draft.tables[spec.owner].table(
        *{"line", spec.count, "record_type"} & {*draft.tables[spec.owner].schema.names}
    )
    counts = numpy(owners[spec.count])
    offsets, new_counts = offsets_of(counts), counts.copy()
    touched, changed_rows = np.zeros(len(counts), np.bool_), []

    def batches() -> Iterator[pa.RecordBatch]:
        all_items, all_rows = (
            Cursor(stored, draft.tables[table].batches(*stored.names)),
            Cursor(rows.schema, rows.batches()),
        )
        for owned in bounded_slices(offsets, BATCH_STEPS):
            low, high = owned.start, owned.stop
            items, some = all_items.take(int(offsets[high] - offsets[low])), all_rows.up_to(KEY, high - 1)
            if len(some):
                sizes, keys = counts[low:high], numpy(some[KEY])
                placed = {
                    spec.owner_id: np.repeat(np.arange(low, high), sizes),
                    spec.position: ranges(0 * sizes, sizes),
                }
                columns = columns_of(items) | {name: arrow(values) for name, values in placed.items()}
                items, changed = edit(
                    batch_of(stream.table.schema, len(items), columns), some, offsets[keys] - offsets[low]
                )
                touched[keys[changed]] = True
                changed_rows.append(len(changed))
                new_counts[low:high] = np.bincount(numpy(items[spec.owner_id]) - low, minlength=high - low)
                items = _writable(table, items, owners, spec.owner_id).select(stored.names)
            yield items

    base = draft.spooled(stored, batches())
    if touched.any():
        rewrite_owners(draft, spec.owner, touched, new_counts)
        draft.store_items(ItemStream(table, stream.table, base))
        draft.note(table, what, sum(changed_rows))


def _writable(table: str, items: pa.RecordBatch, owners: pa.Table, owner_id: str) -> pa.RecordBatch:
    """Refuses the items that their line could not hold."""
    ids = numpy(items[owner_id])

    def refuse(where: Mask, cause: str) -> None:
        if (at := first(where)) is not None:
            raise GfarrowError(f"line {owners['line'][int(ids[at])]}: {cause}")

    def owner_is(record_type: str) -> Mask:
        return numpy(pc.equal(owners["record_type"], record_type)).take(ids)

    def has(column: str) -> Mask:
        return numpy(items[column].is_valid())

    if table == "group_items":
        refuse(~has("item_id"), "an item needs an item_name or an item_id")
        refuse(owner_is("U") == has("reverse"), "`reverse` is NULL for the items of a U line, and only for those")
        return items
    refuse(~has("reverse"), "a step's `reverse` cannot be NULL")
    if table == "steps":
        refuse(~has("segment_id"), "a step needs a segment_name or a segment_id")
        jump = numpy(items["jump"]) & (np.diff(ids, prepend=-1) == 0)  # nothing comes before a first step
        refuse(jump & owner_is("W"), "a W line has no jumps")
        return with_columns(items, {"jump": arrow(jump)})
    items = items.append_column("line", owners["line"].take(arrow(ids)).combine_chunks())
    check_text(table, items, ["segment_name", "stable_name"], new=False)
    # A name takes the place of an id, and one that is a number is its own.
    numbers = numeric(items["segment_name"])
    named, stable = has("segment_name"), has("stable_name")
    segment_ids = pc.if_else(arrow(named), numbers, items["segment_id"])
    refuse((named | has("segment_id")) == stable, "a step has either a segment or a stable_name")
    refuse(numpy(segment_ids) < 0, "for a segment whose name is not a number, set segment_name")
    refuse(has("stable_start") != has("stable_end"), "a step has both of stable_start and stable_end, or neither")
    bare, alone = stable & ~has("stable_start"), np.bincount(ids - ids[:1].sum())[ids - ids[:1].sum()] == 1
    refuse(bare & (~alone | numpy(items["reverse"])), "a stable_name without a range must be a whole, forward path")
    for column in ("segment_name", "stable_name"):
        refuse(numpy(pc.match_substring_regex(items[column], "[<>]|^$")), f"a {column} cannot be empty or have < or >")
    names = pc.if_else(numbers.is_valid(), None, items["segment_name"])
    return with_columns(items, {"segment_id": segment_ids, "segment_name": names})
