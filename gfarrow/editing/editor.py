"""Applies statements to a draft, one after another."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, arrow, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.editing import agp, fasta, ids, items, references
from gfarrow.editing.batches import Cursor, batch_of, columns_of, differ, first, with_columns
from gfarrow.editing.columns import NAMES_FOR_IDS, check_table
from gfarrow.editing.completion import check_agreement, completed
from gfarrow.editing.draft import Draft, among
from gfarrow.editing.queries import KEY, Queries, Values
from gfarrow.editing.rows import add_rows, change_rows, remove_rows, usual_place
from gfarrow.editing.statements import Statement
from gfarrow.engine.catalog import Catalog


class Editor:
    def __init__(self, draft: Draft, source: Catalog, *, renumber: bool) -> None:
        self._draft, self._queries, self._renumber = draft, Queries(draft, source), renumber
        self._stale_tags: set[str] = set()

    def run(self, statement: Statement) -> None:
        draft, table = self._draft, statement.table
        while self._stale_tags:
            draft.count_tags(self._stale_tags.pop(), keep_columns=True)
        if statement.verb == "create":
            self._queries.create(statement)
            return
        check_table(draft.format, table)
        inserts = statement.verb == "insert"
        values = self._queries.new_rows(statement) if inserts else self._queries.changed_rows(statement)
        if not values.rows.rows:
            return
        if draft.format.tables[table].items:
            self._edit_items(statement.verb, table, values)
        elif inserts:
            self._insert(table, values)
        elif statement.verb == "update":
            self._update(table, values)
        else:
            self._delete(table, numpy(values.rows.table(KEY).column(0)))
        if values.tags or {"tags", "sequence", "length"} & {*values.columns}:
            self._stale_tags.add(table)

    def finish(self) -> None:
        if self._renumber:
            agp.renumber(self._draft)
        if any(table in ("paths", "groups") for table, _ in self._draft.changes):
            ids.note_unusual_names(self._draft)

    def _is_named(self, table: str) -> bool:
        return table in references.NAMED.get(self._draft.format.name, ())

    def _update(self, table: str, values: Values) -> None:
        draft, cursor = self._draft, Cursor(values.rows.schema, values.rows.batches())
        tags = [f"tag:{tag.name}" for tag in values.tags]

        def change(batch: pa.RecordBatch) -> tuple[Ints, pa.RecordBatch]:
            some = cursor.up_to(KEY, batch["line"][-1].as_py())
            lines = numpy(some[KEY])
            if (at := first(np.diff(lines) == 0)) is not None:
                raise GfarrowError(f"line {lines[at]} is joined to several rows, which give it different values")
            places = np.searchsorted(numpy(batch["line"]), lines)
            old = batch if len(some) == len(batch) else batch.take(arrow(places))
            if not len(old):
                return places, old
            new = with_columns(old, {name: some[name] for name in values.columns})
            if values.tags:
                new = with_columns(new, {"tags": values.tagged(new["tags"], some)})
            if table == "agp":
                draft.mark(table, "object", lines[differ(old["object"], new["object"])])
                draft.mark(table, "part_number", lines if "part_number" in values.columns else lines[:0])
            return places, completed(draft.format.name, table, new, old, [*values.columns, *tags])

        if table == "sequences":
            fasta.change_records(draft, change)
            return
        before = draft.tables[table]
        changed = change_rows(draft, table, change, ["tags"] if values.columns else tags)
        if "name" in changed and self._is_named(table):
            references.follow_renames(draft, table, before)
        elif changed & {*draft.format.references.get(table, {}).values()}:
            ids.reindex(draft)

    def _delete(self, table: str, lines: Ints) -> None:
        draft = self._draft
        if table == "sequences":
            fasta.remove_records(draft, lines)
            return
        removed = remove_rows(draft, table, lambda batch: among(numpy(batch["line"]), lines))
        if self._is_named(table):
            references.follow_deletions(draft, table, removed["name"])
        if table == "segments" or self._has_undefined_names():
            ids.reindex(draft)

    def _has_undefined_names(self) -> bool:
        """Those are numbered by their first mention, so any change to a graph's rows may change their ids."""
        return "_undefined_names" in self._draft.tables and self._draft.tables["_undefined_names"].rows > 0

    def _insert(self, table: str, values: Values) -> None:
        draft, given = self._draft, _whole_batch(values.rows)
        columns = {name: given[name] for name in values.columns}
        for id, name in draft.format.references.get(table, {}).items():
            if id in columns and name not in columns:
                columns[name] = ids.names_for(draft, columns[id])
        rows = batch_of(draft.format.tables[table].schema, len(given), columns)
        if values.tags:
            rows = with_columns(rows, {"tags": values.tagged(rows["tags"], given)})
        rows = completed(draft.format.name, table, rows, None, columns)
        if values.listed:
            check_agreement(table, rows, columns)
        end = draft.facts.lines + 1
        before = np.full(len(rows), end if table == "sequences" else usual_place(draft, table))
        parts = rows["part_number"] if table == "agp" else None
        if parts is not None:
            before = agp.places(draft, rows["object"], parts, int(before[0]))
            rows = agp.with_defaults(rows, columns, renumber=self._renumber)
        before = np.where(numpy(rows["line"].is_valid()), np.clip(numpy(rows["line"]), 1, end), before)
        if table == "sequences":
            fasta.add_records(draft, rows, before)
            return
        lines = add_rows(draft, table, rows, before)
        if parts is not None:
            draft.mark(table, "object", lines)
            draft.mark(table, "part_number", lines[numpy(parts.is_valid())])
        if table in draft.format.references:
            ids.reindex(draft)

    def _edit_items(self, verb: str, table: str, values: Values) -> None:
        draft, rows = self._draft, values.rows
        if named := [name for name in NAMES_FOR_IDS.get(table, ()) if name in values.columns]:
            rows = Relation.of(pa.table(self._with_ids(table, _whole_batch(rows), named)))
        is_graph = table in draft.format.references
        column = ids.graph_items(draft)[1] if is_graph else None
        used = None
        if column and column in rows.schema.names:
            used = pc.unique(rows.table(column).column(0)).drop_null()
            names = ids.names_for(draft, used)
        if verb == "insert":
            owner_id = items.stream_of(draft, table).spec.owner_id
            if owner_id not in rows.schema.names:
                choices = [name for name, id in NAMES_FOR_IDS.get(table, {}).items() if id == owner_id]
                raise GfarrowError(f"a new row of {table}: {' or '.join([*choices, owner_id])} is missing")
            items.add_items(draft, table, _whole_batch(rows))
        elif verb == "update":
            items.change_items(draft, table, rows)
        else:
            items.remove_items(draft, table, rows)
        if used is not None:
            ids.check_item_names(draft, numpy(used), names)
        if self._has_undefined_names():
            ids.reindex(draft)

    def _with_ids(self, table: str, rows: pa.RecordBatch, named: list[str]) -> pa.RecordBatch:
        """An id in place of each of these columns of names."""
        spec, columns = items.stream_of(self._draft, table).spec, columns_of(rows)
        for name in named:
            names, id = columns.pop(name), NAMES_FOR_IDS[table][name]
            columns[id] = self._owner_ids(spec.owner, names) if id == spec.owner_id else ids.ids_for(self._draft, names)
        return pa.record_batch(columns)

    def _owner_ids(self, table: str, names: pa.Array) -> pa.Array:
        known = whole(self._draft.tables[table].table("name").column(0))
        found, from_the_end = ids.finder(known)(names), ids.finder(known[::-1])(names)
        if (at := first(found < 0)) is not None:
            raise GfarrowError(f"no row of {table} has the name {names[at].as_py()!r}")
        if (at := first(found != len(known) - 1 - from_the_end)) is not None:
            raise GfarrowError(f"several rows of {table} have the name {names[at].as_py()!r}; give the id instead")
        return arrow(found.astype(np.int64))


def _whole_batch(rows: Relation) -> pa.RecordBatch:
    return Cursor(rows.schema, rows.batches()).take(rows.rows)
