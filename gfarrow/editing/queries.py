"""Asks DuckDB which rows a statement changes, and to what."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import duckdb
import pyarrow as pa

from gfarrow.core.errors import GfarrowError, plural, wrapped_message
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.editing import tags
from gfarrow.editing.columns import NAMES_FOR_IDS, instead_of, public_columns, suggestion
from gfarrow.editing.draft import Draft
from gfarrow.editing.statements import Name, Statement
from gfarrow.engine.catalog import BATCH_ROWS, Catalog
from gfarrow.engine.quoting import identifier, literal
from gfarrow.formats.common.tag_columns import column_names
from gfarrow.kernels import open_catalog

KEY, ITEM_KEY = "_key", "_item_key"
"""The columns that say which row is meant: its line; or its owner's id, and its place among the owner's items."""

_TAG_SQL_TYPES = {
    "integer": "BIGINT",
    "float": "DOUBLE",
    "text": "VARCHAR",
    "json": "JSON",
    "bytes": "BLOB",
    "integers": "BIGINT[]",
    "floats": "DOUBLE[]",
}


class Tag(NamedTuple):
    """The values are in the column `tag:NAME`. Where `old:NAME` is there too, equal values change nothing."""

    name: str
    type: str
    known: str | None
    """Its type in the file so far."""


class Values(NamedTuple):
    rows: Relation
    columns: list[str]
    tags: list[Tag]
    listed: bool = True
    """Whether the statement names the columns. `SELECT *` brings derived ones too, which are then passed over."""

    def tagged(self, old_tags: pa.Array, batch: pa.RecordBatch) -> pa.Array:
        """`old_tags` with the values of a batch of `rows` written in."""
        for name, type, known in self.tags:
            old = f"old:{name}" in batch.schema.names
            before = tags.tag_fields(name, batch[f"old:{name}"], type, known) if old else None
            old_tags = tags.assigned(old_tags, name, before, tags.tag_fields(name, batch[f"tag:{name}"], type, known))
        return old_tags


class Queries:
    """Each runs in a catalog of its own over the draft. `source` has the user's tables."""

    def __init__(self, draft: Draft, source: Catalog) -> None:
        self._draft, self._source = draft, source
        self._users_tables: dict[str, Relation] = {}

    def create(self, statement: Statement) -> None:
        with self._catalog() as catalog:
            if statement.table in catalog.public_names or statement.table.startswith("_"):
                raise GfarrowError(f"the name {statement.table} is taken by gfarrow")
            self._users_tables[statement.table] = self._stored(self._bound(catalog, statement.query))

    def changed_rows(self, statement: Statement) -> Values:
        """The keys of the rows that an UPDATE or a DELETE picks, in order, and the values that it sets."""
        table, alias = statement.table, identifier(statement.alias)
        targets = self._targets(table, statement.columns)
        for column in targets:
            if advice := instead_of(self._draft.format, table, column):
                raise GfarrowError(f"{table}.{column} is derived and cannot be set; {advice}")
        items = self._draft.format.tables[table].items
        keys = {KEY: items.owner_id, ITEM_KEY: items.position} if items else {KEY: "line"}
        selected = [f"{alias}.{column} AS {key}" for key, column in keys.items()]
        selected += [f"({value}) AS _value{number}" for number, value in enumerate(statement.values)]
        known = column_names(self._draft.facts.tags.get(table, {}))
        taken = {name.lower() for name in known.values()}
        # A tag that the statement brings is NULL so far, and may be read as such.
        new = [f"tag_{column[4:]}" for column in targets if column.startswith("tag:")]
        added = "".join(f", NULL AS {identifier(name)}" for name in new if name.lower() not in taken)
        compared = {}
        for column, value in zip(targets, statement.values, strict=True):
            if column.startswith("tag:") and column[4:] in known and value.strip().upper() != "NULL":
                compared[column[4:]] = identifier(f"old:{column[4:]}")
                selected.append(f"{alias}.{identifier(known[column[4:]])} AS {compared[column[4:]]}")
        source = f"(SELECT *{added} FROM {identifier(table)})" if added else identifier(table)
        query = f"{statement.ctes} SELECT {', '.join(selected)} FROM {source} AS {alias}"
        query += f", {statement.joined}" if statement.joined else ""
        query += f" WHERE {statement.condition}" if statement.condition else ""
        with self._catalog() as catalog:
            types = self._bound(catalog, query).types[len(keys) :][: len(targets)]
            columns, found = self._typed(table, targets, types)
            columns += [f'"old:{tag.name}"' for tag in found if tag.name in compared and _comparable(tag)]
            select = "SELECT DISTINCT" if statement.joined else "SELECT"
            query = f"{select} {', '.join([*keys, *columns])} FROM ({query}) ORDER BY {', '.join(keys)}"
            return Values(self._stored(self._bound(catalog, query)), _plain(targets), found)

    def new_rows(self, statement: Statement) -> Values:
        """The rows of an INSERT."""
        table, query = statement.table, f"{statement.ctes} FROM ({statement.query})"
        with self._catalog() as catalog:
            result = self._bound(catalog, query)
            if statement.by_name:
                names = [Name(name) for name in result.columns]
            else:
                names = list(statement.columns) or self._all_columns(table, len(result.columns))
            if len(names) != len(result.columns):
                raise GfarrowError(f"{plural(len(names), 'column')} cannot take {plural(len(result.columns), 'value')}")
            targets = self._targets(table, names)
            columns, found = self._typed(table, targets, result.types)
            if "tags" in targets:
                text = f"_value{targets.index('tags')}::VARCHAR"
                columns += [f'_tag_{tag.type}({text}, {literal(tag.name)}) AS "old:{tag.name}"' for tag in found]
            numbered = ", ".join(f"_value{number}" for number in range(len(names)))
            rows = self._stored(self._bound(catalog, f"SELECT {', '.join(columns)} FROM ({query}) AS t({numbered})"))
        plain = [column for column in _plain(targets) if column != "line" or statement.columns]
        return Values(rows, plain, found, bool(statement.columns))

    def _all_columns(self, table: str, count: int) -> list[Name]:
        columns = public_columns(self._draft.format, table)
        if count != len(columns):
            columns += column_names(self._draft.facts.tags.get(table, {})).values()
        if count != len(columns):
            raise GfarrowError(f"name the columns to fill: INSERT INTO {table} (column, ...), or BY NAME")
        return [Name(column, True) for column in columns]

    def _targets(self, table: str, names: Sequence[Name]) -> list[str]:
        """Each column's name, or `tag:XX`."""
        columns = [*public_columns(self._draft.format, table), *NAMES_FOR_IDS.get(table, ())]
        targets, known = [], self._draft.facts.tags.get(table, {})
        copied = any(name.text == "tags" for name in names)  # the rows of a file, which may have any tags
        for name in names:
            tag = tags.tag_of(name, known, any_length=copied) if "tags" in columns else None
            if not tag and name.text.lower() not in columns:
                raise GfarrowError(f"{table} has no column {name.text}; {suggestion(name.text, columns)}")
            if (target := f"tag:{tag}" if tag else name.text.lower()) in targets:
                raise GfarrowError(f"{name.text} is given twice")
            targets.append(target)
        return targets

    def _typed(self, table: str, targets: list[str], types: Sequence[object]) -> tuple[list[str], list[Tag]]:
        """SQL that casts each `_valueN` for its target; and the tags among those."""
        schema, columns, found = self._draft.format.tables[table].schema, [], []
        for number, (target, kind) in enumerate(zip(targets, map(str, types), strict=True)):
            value = f"_value{number}"
            if target.startswith("tag:"):
                known = self._draft.facts.tags.get(table, {}).get(target[4:])
                found.append(Tag(target[4:], type := tags.type_of(kind, known), known))
                value = f"CAST({value} AS VARCHAR)" if kind == "FLOAT" else value  # or 0.1 would gain digits
                value = f"CAST({value} AS {_TAG_SQL_TYPES[type]})"
            else:
                value = _cast(value, kind, target, schema.field(target).type if target in schema.names else None)
            columns.append(f"{value} AS {identifier(target)}")
        return columns, found

    @contextmanager
    def _catalog(self) -> Iterator[Catalog]:
        catalog = open_catalog(self._draft.contents(), self._draft.settings)
        try:
            for name, rows in self._users_tables.items():
                catalog.attach(name, rows)
            yield catalog
        except (duckdb.ProgrammingError, duckdb.DataError, duckdb.NotSupportedError, duckdb.IOException) as error:
            # The place that DuckDB points to is in a query that the user never wrote.
            raise GfarrowError(wrapped_message(error) or re.split(r"\n+LINE \d+:", str(error))[0].strip()) from None
        finally:
            catalog.close()

    def _bound(self, catalog: Catalog, query: str) -> duckdb.DuckDBPyRelation:
        """A table that the catalog lacks may be one that the user has given the source."""
        while True:
            try:
                result = catalog.sql(query, own=False)
                assert result.columns
                return result
            except duckdb.CatalogException as error:
                missing = re.search(r"There is no table (.+?)\. (?:Did you|The tables)", str(error))
                if not missing or (name := missing[1].strip('"').lower()) in self._users_tables:
                    raise
                self._users_tables[name] = self._stored(self._source.sql(f"FROM {identifier(name)}", own=False))
                catalog.attach(name, self._users_tables[name])

    def _stored(self, result: duckdb.DuckDBPyRelation) -> Relation:
        reader = result.to_arrow_reader(BATCH_ROWS)
        return Spool(self._draft.settings.scratch_memory).collect(reader.schema, reader)


def _plain(targets: list[str]) -> list[str]:
    return [target for target in targets if not target.startswith("tag:")]


def _comparable(tag: Tag) -> bool:
    return tag.type == tag.known or (tag.type, tag.known) == ("float", "integer")


def _cast(value: str, kind: str, column: str, type: pa.DataType | None) -> str:
    """Text may also be as the file has it: + or - for an orientation, and `map;pcr` for a list."""
    is_text = kind == "VARCHAR" or kind.startswith("ENUM")
    if type == pa.bool_():
        cast = f"CAST({value} AS BOOLEAN)"
        return f"CASE {value}::VARCHAR WHEN '+' THEN false WHEN '-' THEN true ELSE {cast} END" if is_text else cast
    if type is not None and pa.types.is_large_list(type):
        separator = literal(";" if column == "linkage_evidence" else "\t")
        return f"string_split({value}::VARCHAR, {separator})" if is_text else f"nullif(CAST({value} AS VARCHAR[]), [])"
    return f"CAST({value} AS {({pa.int32(): 'INTEGER', pa.int64(): 'BIGINT'}).get(type, 'VARCHAR')})"
