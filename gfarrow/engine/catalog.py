"""One file's relations in DuckDB, each defined when a query first names it.

A name is, in this order of preference:
- a stored table of the file, with its tags as typed columns;
- a file in sql/views/. With `-- Cache: yes` it is computed once and kept;
- `_name` for the module gfarrow/kernels/name.py, which has a `SCHEMA` and a `compute(catalog)`.
"""

import re
from collections.abc import Callable
from dataclasses import asdict
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

import duckdb
import pyarrow as pa

from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.engine import sqlfiles
from gfarrow.engine.connection import connect, identifier, literal, with_quoted_names
from gfarrow.engine.mentions import mentions, naming_tables
from gfarrow.engine.source import Scan, from_clause, query_over
from gfarrow.formats.base import Contents
from gfarrow.formats.common.tag_columns import column_names

T = TypeVar("T")
BATCH_ROWS = 1 << 16


class Catalog:
    def __init__(
        self,
        contents: Contents,
        settings: Settings,
        connection: duckdb.DuckDBPyConnection | None = None,
        schema: str = "main",
        *,
        tag_columns: bool = True,
    ) -> None:
        """Each tag column adds to the planning of every query, so jobs that run no user's SQL go without them."""
        self._tag_types = contents.facts.tags if tag_columns else {}
        self.contents, self.settings = contents, settings
        self.connection = connection or connect(settings)
        self._schema = identifier(schema)
        if schema != "main":
            self.connection.execute(f"CREATE SCHEMA {self._schema}")
        self.views = sqlfiles.paths_in("views", contents.format.sql)
        self._macros = sqlfiles.paths_in("macros", ("common", *contents.format.sql))
        self._spool = Spool(settings.result_memory)
        self._relations: dict[str, Relation] = {**contents.tables, "_file": _file_relation(contents)}
        self._defined: set[str] = set()
        self._computed: set[str] = set()
        self._scans: dict[str, Scan] = {}
        self._shared: dict[Any, Any] = {}

    @property
    def public_names(self) -> list[str]:
        names = dict.fromkeys([*self.contents.tables, *sorted(self.views)])
        return [name for name in names if not name.startswith("_")]

    def sql(self, query: str, params: object = None, *, own: bool = True) -> duckdb.DuckDBPyRelation:
        """`own` is for gfarrow's queries, which recur, so that what they mention is worth remembering."""
        query = with_quoted_names(query)
        self.prepare(query, own=own)
        with naming_tables(self.public_names):
            return self.connection.sql(query, params=params)

    def table(self, query: str, params: object = None) -> pa.Table:
        return self.sql(query, params).to_arrow_table()

    def row(self, query: str, params: object = None) -> dict[str, Any]:
        """The one row of a query."""
        self.prepare(query)
        result = self.connection.execute(query, params)  # unlike a relation, this plans the query only once
        [values] = result.fetchall()
        return {column[0]: value for column, value in zip(result.description, values, strict=True)}

    def spool(self, query: str | duckdb.DuckDBPyRelation, batch_rows: int = BATCH_ROWS) -> Relation:
        """A result of any size. Unlike DuckDB's own stream, it can be read while other queries run."""
        reader = (self.sql(query) if isinstance(query, str) else query).to_arrow_reader(batch_rows)
        return self._spool.collect(reader.schema, reader)

    def over(self, relation: Relation) -> duckdb.DuckDBPyRelation:
        """Rows that have no name in the catalog, to query further."""
        return query_over(self.connection, relation)

    def relation(self, name: str) -> Relation:
        """The rows of a stored table (without tag columns, with hidden ones), a view or a kernel."""
        if name not in self._relations:
            if name in self.views:
                self._relations[name] = self._view_result(name)
            else:
                result = _kernel(name).compute(self)
                self._relations[name] = Relation.of(result) if isinstance(result, pa.Table) else result
        return self._relations[name]

    def attach(self, name: str, relation: Relation) -> None:
        """Adds a table from elsewhere, before any query names it."""
        self._relations[name] = relation

    def shared(self, build: Callable[["Catalog"], T]) -> T:
        """`build(self)`, made once for all the kernels that need it."""
        if build not in self._shared:
            self._shared[build] = build(self)
        result: T = self._shared[build]
        return result

    def has_rows(self, name: str) -> bool:
        """False also for a table that this file's format does not have."""
        if name in self._relations or self._is_kept(name):
            return self.relation(name).rows > 0
        if name in self.views and name not in self._shared:
            self._shared[name] = bool(self.sql(f"SELECT 1 FROM {identifier(name)} LIMIT 1").fetchall())
        return bool(self._shared.get(name))

    def prepare(self, query: str, *, own: bool = True, compute: bool = True) -> None:
        """Defines what `query` names. Without `compute` it can be bound, but perhaps not run."""
        found = mentions(self.connection, query, remember=own)
        for name in sorted(found.functions & self._macros.keys()):
            self._define_macro(name, compute)
        for name in sorted(found.tables):
            self.define(name, compute=compute)
        for name in self.public_names if found.lists_tables else ():
            self.define(name, compute=False)

    def define(self, name: str, *, compute: bool = True) -> None:
        if name in (self._computed if compute else self._defined):
            return
        fresh = name not in self._defined
        self._defined.add(name)
        if compute:
            self._computed.add(name)
        try:
            select = self._select(name, fresh, compute)
            if select:
                self.connection.execute(f"CREATE OR REPLACE VIEW {self._schema}.{identifier(name)} AS {select}")
        except BaseException:
            self._defined.discard(name)
            self._computed.discard(name)
            raise

    def _select(self, name: str, fresh: bool, compute: bool) -> str | None:
        """The query to define `name` with, or None if it needs no new definition."""
        stored = name.removeprefix("_stored_")
        if stored in self.contents.tables:
            return self._stored_select(stored, whole=stored != name) if fresh else None
        kept = self._is_kept(name)
        if (kept and compute) or (name in self._relations and (kept or name not in self.views)):
            relation = self.relation(name)
            if name in self._scans:
                self._scans[name].relation = relation
                return None
            return f"FROM {from_clause(self.connection, relation)}"
        if name in self.views:
            body = sqlfiles.shipped(self.views[name]).body
            self.prepare(body, compute=compute)
            return body if fresh else None
        if name in _kernel_names():
            self._scans[name] = Scan(self.connection, _kernel(name).SCHEMA, None)
            return f"FROM {self._scans[name].sql}"
        return None

    def _is_kept(self, name: str) -> bool:
        if name in self.views:
            return sqlfiles.shipped(self.views[name]).header.get("cache") == "yes"
        return name in _kernel_names()

    def _view_result(self, name: str) -> Relation:
        body = sqlfiles.shipped(self.views[name]).body
        if (alias := re.fullmatch(r"FROM (_\w+)", body)) and alias[1] in _kernel_names():
            return self.relation(alias[1])
        self._computed.add(name)  # a CTE inside the view may share its name
        try:
            self.prepare(body)
        finally:
            self._computed.discard(name)
        return self.spool(self.connection.sql(body))

    def _stored_select(self, table: str, *, whole: bool) -> str:
        relation = self.contents.tables[table]
        columns = [identifier(name) for name in relation.schema.names if whole or not name.startswith("_")]
        types = self._tag_types.get(table, {})
        for tag, column in column_names(types).items():
            self._define_macro(f"_tag_{types[tag]}", True)
            columns.append(f"_tag_{types[tag]}(tags, {literal(tag)}) AS {identifier(column)}")
        return f"SELECT {', '.join(columns)} FROM {from_clause(self.connection, relation)}"

    def _define_macro(self, name: str, compute: bool) -> None:
        key = f"{name}()"
        if key in (self._computed if compute else self._defined):
            return
        fresh = key not in self._defined
        self._defined.add(key)
        if compute:
            self._computed.add(key)
        body = sqlfiles.shipped(self._macros[name]).body
        self.prepare(body, compute=compute)
        if fresh:
            self.connection.execute(self._at_home(body).replace("CREATE MACRO ", "CREATE MACRO IF NOT EXISTS ", 1))

    def _at_home(self, macro: str) -> str:
        """A table macro tied to this file's schema. DuckDB would look its tables up in the caller's."""
        if not re.search(r"\bAS\s+TABLE\b", macro):
            return macro
        before_name = rf"^CREATE MACRO |\bFROM (?=(?:{'|'.join(self.contents.tables)})\b)"
        return re.sub(before_name, lambda match: f"{match[0]}{self._schema}.", macro)


def _file_relation(contents: Contents) -> Relation:
    facts = {name: value for name, value in asdict(contents.facts).items() if name != "tags"}
    return Relation.of(pa.Table.from_pylist([{"file": contents.name, "format": contents.format.name, **facts}]))


@cache
def _kernel_names() -> dict[str, str]:
    paths = (Path(__file__).parents[1] / "kernels").glob("*/[a-z]*.py")
    return {f"_{path.stem}": f"gfarrow.kernels.{path.parent.name}.{path.stem}" for path in paths}


def _kernel(name: str) -> Any:
    return import_module(_kernel_names()[name])
