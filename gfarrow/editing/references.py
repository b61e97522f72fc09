"""Carries a rename or a deletion to whatever refers to the name. A name that another row still has stays as it is."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, concat, numpy, whole
from gfarrow.core.batches import rows_where
from gfarrow.core.relation import Relation
from gfarrow.editing import ids
from gfarrow.editing.batches import differ, with_columns
from gfarrow.editing.draft import Draft, among
from gfarrow.editing.items import remove_items
from gfarrow.editing.queries import ITEM_KEY, KEY
from gfarrow.editing.rows import change_rows, remove_rows, rewrite_owners

NAMED = {"gfa1": ("segments",), "gfa2": ("segments", "edges", "gaps", "groups")}
"""The tables whose rows others refer to by name."""

# hifiasm's A lines and miniasm's a and x lines are about the segment in their second field.
_ABOUT_A_SEGMENT = r"^(?P<before>[Aax]\t)(?P<name>[^\t]+)(?P<after>\t.*)$"


def follow_renames(draft: Draft, table: str, before: Relation) -> None:
    """`before` is the table as it was, with the same rows."""
    old, new = (whole(rows.table("name").column(0)) for rows in (before, draft.tables[table]))
    changed = differ(old, new)
    followed = changed & numpy(old.is_valid()) & numpy(new.is_valid())
    followed &= ids.finder(old.filter(arrow(~changed)))(old) < 0
    find, new = ids.finder(old.filter(arrow(followed))), new.filter(arrow(followed))

    def renamed(names: pa.Array) -> pa.Array:
        rows = find(names)
        return pc.coalesce(new.take(arrow(rows, rows >= 0)), names)

    def in_text(batch: pa.RecordBatch) -> tuple[Ints, pa.RecordBatch]:
        start, name, end = pc.extract_regex(batch["text"], _ABOUT_A_SEGMENT).flatten()
        text = pc.if_else(name.is_valid(), concat(start, renamed(name), end), batch["text"])
        return np.arange(len(batch)), with_columns(batch, {"text": text})

    if table == "segments":
        for other, columns in _naming_segments(draft).items():

            def in_columns(batch: pa.RecordBatch, columns: list[str] = columns) -> tuple[Ints, pa.RecordBatch]:
                return np.arange(len(batch)), with_columns(batch, {name: renamed(batch[name]) for name in columns})

            change_rows(draft, other, in_columns)
        change_rows(draft, "other_lines", in_text)

    stream = ids.graph_items(draft)[0]
    used, names = ids.used_names(draft)
    affected, names = find(names) >= 0, renamed(names)
    ids.check_item_names(draft, used[affected], names.filter(arrow(affected)))
    users, count = ids.users_of(draft, used[affected])
    if count:
        rewrite_owners(draft, stream.spec.owner, users)
        draft.note(stream.name, "updated", count)
    ids.reindex(draft, (used, names))


def follow_deletions(draft: Draft, table: str, names: pa.ChunkedArray) -> None:
    """What joins a deleted segment goes too, and a set loses the member. A path stays as it is, and so has an error."""
    names = whole(names).drop_null()
    names = names.filter(arrow(ids.finder(draft.tables[table].table("name").column(0))(names) < 0))
    if not len(names):
        return
    find = ids.finder(names)
    if table == "segments":
        for other, columns in _naming_segments(draft).items():

            def joins(batch: pa.RecordBatch, columns: list[str] = columns) -> Mask:
                return np.asarray(np.any([find(batch[name]) >= 0 for name in columns], axis=0))

            removed = remove_rows(draft, other, joins)
            if other in NAMED[draft.format.name]:
                follow_deletions(draft, other, removed["name"])
        remove_rows(draft, "other_lines", lambda batch: find(_segments_named_in(batch["text"])) >= 0)
    if draft.format.name == "gfa2":
        used, used_names = ids.used_names(draft)
        _leave_sets(draft, used[find(used_names) >= 0])


def _segments_named_in(other_lines: pa.Array) -> pa.Array:
    return pc.struct_field(pc.extract_regex(other_lines, _ABOUT_A_SEGMENT), "name")


def _naming_segments(draft: Draft) -> dict[str, list[str]]:
    """The tables of lines that refer to segments, and their columns of names."""
    return {
        table: list(columns.values())
        for table, columns in draft.format.references.items()
        if table != "segments" and not draft.format.tables[table].items and draft.tables[table].rows
    }


def _leave_sets(draft: Draft, members: Ids) -> None:
    """A set that loses its last member goes too."""

    def leaving(batch: pa.RecordBatch) -> pa.RecordBatch:
        where = numpy(batch["reverse"].is_null()) & np.isin(numpy(batch["item_id"]), members)
        return rows_where(batch, where).select(["group_id", "item"]).rename_columns([KEY, ITEM_KEY])

    schema = pa.schema({KEY: pa.int64(), ITEM_KEY: pa.int64()})
    keys = draft.spooled(schema, map(leaving, draft.tables["group_items"].batches()) if len(members) else ())
    if keys.rows:
        remove_items(draft, "group_items", keys)
        sets = np.unique(numpy(keys.table(KEY).column(0)))
        emptied = remove_rows(
            draft, "groups", lambda batch: among(numpy(batch["group_id"]), sets) & (numpy(batch["n_items"]) == 0)
        )
        follow_deletions(draft, "groups", emptied["name"])
