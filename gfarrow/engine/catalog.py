"""One file's relations in DuckDB, each defined when a query first names it.

A name is, in this order of preference:
- a stored table of the file, with its tags as typed columns;
- a file in sql/views/. With `-- Cache: yes` it is computed once;
- a kernel, which has a `SCHEMA` and a `compute(catalog)` (for one with arguments, see calls.py);
- a name of an included file.

All of them live in a hidden database. A user's statements run in a Session, where they cannot change these.
"""

import re
import threading
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import asdict, replace
from typing import Any, Protocol, TypeVar

import duckdb
import pyarrow as pa

from gfarrow.core.errors import warn
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.engine import sqlfiles
from gfarrow.engine.database import PRIVATE, USERS, Database
from gfarrow.engine.mentions import Mentions, macro_parts, naming_tables, own_mentions
from gfarrow.engine.quoting import identifier, literal, with_quoted_names
from gfarrow.engine.session import Session
from gfarrow.engine.sharing import Cursors
from gfarrow.engine.source import Scan, from_clause
from gfarrow.formats.base import Contents
from gfarrow.formats.common.tag_columns import column_names

T = TypeVar("T")
BATCH_ROWS = 1 << 16


class Kernel(Protocol):
    SCHEMA: pa.Schema

    def compute(self, catalog: "Catalog", *arguments: Any) -> "pa.Table | Relation": ...


Kernels = Callable[[tuple[str, ...]], Mapping[str, Callable[[], Kernel]]]
"""From a format's folders to the kernels in them: each one's name in SQL, and a function that loads it."""


class Catalog:
    """Any number of threads may use one."""

    def __init__(
        self,
        contents: Contents,
        settings: Settings,
        kernels: Kernels,
        *,
        tag_columns: bool = True,
        warns: bool = False,
        database: Database | None = None,
        schema: str = "main",
    ) -> None:
        """Each tag column adds to the planning of every query, so jobs that run no user's SQL go without them.

        With `warns`, the `-- Warn:` header of a view or a macro takes effect. Catalogs that share a `database` need a
        `schema` each.
        """
        self.contents, self.settings = contents, settings
        self._tag_columns, self._warns, self._find_kernels = tag_columns, warns, kernels
        folders = ("common", *contents.format.sql)
        self.views = sqlfiles.paths_in("views", folders)
        self.macros = sqlfiles.paths_in("macros", folders)
        self.macro_definitions: list[str] = []
        """What followed each `CREATE MACRO` so far. A macro comes after those that it calls."""
        self._kernels = kernels(folders)
        self._spool = Spool(settings.result_memory)
        self.database = database or Database(settings)
        self.schema = f"{PRIVATE}.{schema}"
        if schema != "main":
            self.database.cursor(f"{PRIVATE}.main").execute(f"CREATE SCHEMA {self.schema}")
        self._cursors = Cursors(self.database, f"{self.schema},{USERS}.main", self._spool)
        self._lock = threading.RLock()
        self._relations: dict[str, Relation] = {**contents.tables, "_file": _file_relation(contents)}
        self._attached: dict[str, Callable[[], Relation]] = {}
        self._included: list[Catalog] = []
        self._defined: set[str] = set()
        self._computed: set[str] = set()
        self._scans: dict[str, Scan] = {}
        self._shared: dict[Any, Any] = {}
        self._doubts: dict[str, bool] = {}
        self._connection: duckdb.DuckDBPyConnection | None = None
        self._session: Session | None = None
        if contents.graph is not None:
            self.include(contents.graph)

    @property
    def public_names(self) -> list[str]:
        included = (name for catalog in self._included for name in catalog.public_names)
        names = dict.fromkeys([*self.contents.tables, *sorted(self.views), *included])
        return [name for name in names if not name.startswith("_")]

    @property
    def connection(self) -> duckdb.DuckDBPyConnection:
        """That of gfarrow's own relations."""
        with self._lock:
            if self._connection is None:
                self._connection = self._cursors.connection()
            return self._connection

    @property
    def session(self) -> Session:
        with self._lock:
            if self._session is None:
                self._session = Session(self.database, self._spool)
            return self._session

    def sql(self, query: str, params: object = None, *, own: bool = True) -> duckdb.DuckDBPyRelation:
        """`own` is false for a user's statements."""
        if not own:
            return self.session.sql(query, params, {"main": self})
        with naming_tables(self.public_names):
            return self.connection.sql(self._prepared(query), params=params)

    def whole(self, name: str) -> duckdb.DuckDBPyRelation:
        """A table or view on a connection of its own, so that it can be read beside any other even without sharing."""
        self.define(name)
        return self._cursors.connection().sql(f"FROM {identifier(name)}")

    def table(self, query: str, params: object = None) -> pa.Table:
        with naming_tables(self.public_names):
            return self._cursors.table(self._prepared(query), params)

    def row(self, query: str, params: object = None) -> dict[str, Any]:
        """The one row of a query."""
        query = self._prepared(query)
        with self._cursors.borrowed() as cursor:
            result = cursor.execute(query, params)  # unlike a relation, this plans the query only once
            [values] = result.fetchall()
            return {column[0]: value for column, value in zip(result.description, values, strict=True)}

    def spool(self, query: str | duckdb.DuckDBPyRelation, batch_rows: int = BATCH_ROWS) -> Relation:
        """A result of any size, to read any number of times. A text is planned once, and a relation twice."""
        if isinstance(query, str):
            with naming_tables(self.public_names):
                reader = self._cursors.reader(self._prepared(query), None, batch_rows)
        else:
            reader = query.to_arrow_reader(batch_rows)
        return self._spool.collect(reader.schema, reader)

    def over(self, relation: Relation) -> duckdb.DuckDBPyRelation:
        """Rows that have no name in the catalog, to query further."""
        return self.connection.sql(f"FROM {from_clause(self._cursors, relation)}")

    def relation(self, name: str) -> Relation:
        """The rows of a stored table (without tag columns, with hidden ones), a view or a kernel."""
        if name in self._relations:  # without the lock, since a Relation that is being scanned may ask
            return self._relations[name]
        with self._lock:
            if name not in self._relations:
                if name in self._attached:
                    self._relations[name] = self._attached[name]()
                elif name in self.views:
                    self._relations[name] = self._view_result(name)
                elif name not in self._kernels and (owner := self._owner(name)):
                    return owner.relation(name)
                else:
                    self._relations[name] = self._kernel_result(name)
            return self._relations[name]

    def without_sql(self) -> "Catalog":
        """The same relations and `shared` objects, for a Relation to use while it is read.

        DuckDB holds a Relation where the garbage collector cannot see, so one that held this catalog would never go.
        """
        view = copy(self)
        for part in ("database", "_cursors", "_connection", "_session", "_scans", "_attached", "_included"):
            vars(view).pop(part, None)
        return view

    def attach(self, name: str, relation: Relation | Callable[[], Relation]) -> None:
        """Adds a table from elsewhere, before any query names it. A function is called when the table is first used."""
        if isinstance(relation, Relation):
            self._relations[name] = relation
        else:
            self._attached[name] = relation

    def include(self, contents: Contents) -> "Catalog":
        """Adds another file's tables, views and kernels, under those of their names that are free here.

        They go on seeing only their own file. Returns its catalog, for a kernel that needs its `shared` objects.
        """
        with self._lock:
            schema = f"{self.schema.partition('.')[2]}_{len(self._included)}"
            options: dict[str, Any] = {"tag_columns": self._tag_columns, "warns": self._warns}
            other = Catalog(
                contents, self.settings, self._find_kernels, database=self.database, schema=schema, **options
            )
            self._included.append(other)
            self.macros = {**other.macros, **self.macros}
            return other

    @property
    def included(self) -> tuple["Catalog", ...]:
        return tuple(self._included)

    def shared(self, build: Callable[["Catalog"], T]) -> T:
        """`build(self)`, made once for all the kernels that need it."""
        if build not in self._shared:  # without the lock, which a kernel holds while its own threads may ask
            self._shared.setdefault(build, build(self))
        result: T = self._shared[build]
        return result

    def has_rows(self, name: str) -> bool:
        """False also for a table that this file's format does not have."""
        if name in self._relations or name in self._attached or self._is_cached(name):
            return self.relation(name).rows > 0
        if name not in self.views:
            return bool((owner := self._owner(name)) and owner.has_rows(name))
        if name not in self._shared:
            self._shared[name] = bool(self.row(f"SELECT count(*) AS n FROM (FROM {identifier(name)} LIMIT 1)")["n"])
        return bool(self._shared[name])

    def has(self, name: str) -> bool:
        """Whether SQL can read this name."""
        own = name in self._relations or name in self.views or name in self._kernels or name in self._attached
        return own or name.removeprefix("_stored_") in self.contents.tables or self._owner(name) is not None

    def close(self) -> None:
        """Frees what was computed, at once: kernels' results may refer back to the catalog. No query may follow."""
        for catalog in self._included:
            catalog.close()
        for held in (self._relations, self._attached, self._shared, self._scans, self.database.sources):
            held.clear()

    def warn_of(self, name: str) -> None:
        """Warns of the first of the `line, message` rows of a view, which say why a figure is doubtful."""
        if not self.has_rows(name):
            return
        first = self.row(
            f"SELECT line, message, count(*) OVER () AS n FROM {identifier(name)} ORDER BY line, message LIMIT 1"
        )
        place = f"line {first['line']}: " if first["line"] else ""
        more = f" (and {first['n'] - 1:,} more)" if first["n"] > 1 else ""
        warn(f"{self.contents.name}: {place}{first['message']}{more}")

    def prepare(self, query: str | Mentions, *, compute: bool = True) -> None:
        """Defines what `query` names. Without `compute` it can be bound, but perhaps not run."""
        with self._lock:
            self._prepare(query, compute)
            doubts = [name for name, told in self._doubts.items() if not told]
            self._doubts.update(dict.fromkeys(doubts, True))
        for name in doubts:
            self.warn_of(name)

    def define(self, name: str, *, compute: bool = True) -> None:
        self.prepare(Mentions(frozenset([name]), frozenset()), compute=compute)

    def _prepared(self, query: str) -> str:
        query = with_quoted_names(query)
        self.prepare(query)
        return query

    def _owner(self, name: str) -> "Catalog | None":
        return next((catalog for catalog in self._included if catalog.has(name)), None)

    def _prepare(self, query: str | Mentions, compute: bool) -> None:
        found = own_mentions(self._cursors, query, self.has) if isinstance(query, str) else query
        for name in sorted(found.functions & self.macros.keys()):
            self._define(f"{name}()", compute)
        for name in sorted(filter(self.has, found.tables)):
            self._define(name, compute)
        for name in self.public_names if found.lists_tables else ():
            self._define(name, False)

    def _define(self, name: str, compute: bool) -> None:
        """A view, or with `()` after its name a macro."""
        if name in (self._computed if compute else self._defined):
            return
        fresh = name not in self._defined
        self._defined.add(name)
        if compute:
            self._computed.add(name)
        try:
            if name.endswith("()"):
                file = sqlfiles.shipped(self.macros[name[:-2]])
                self._prepare(file.body, compute)
                if fresh:
                    definition = self._macro_definition(file.name)
                    self._cursors.execute(f"CREATE MACRO {self.schema}.{definition}")
                    self.macro_definitions.append(definition)
            elif select := self._select(name, fresh, compute):
                # Binding a view binds all the views below it, which the query will do anyway.
                view = f"{self.schema}.{identifier(name)} WITH (DEFER_BINDING)"
                self._cursors.execute(f"CREATE OR REPLACE VIEW {view} AS {select}")
        except BaseException:
            self._computed.discard(name)
            if fresh:
                self._defined.discard(name)
            raise
        path = self.macros[name[:-2]] if name.endswith("()") else self.views.get(name)
        if compute and self._warns and path and (doubt := sqlfiles.shipped(path).header.get("warn")):
            self._doubts.setdefault(doubt, False)

    def _select(self, name: str, fresh: bool, compute: bool) -> str | None:
        """The query to define `name` with, or None if it needs no new definition."""
        stored = name.removeprefix("_stored_")
        if stored in self.contents.tables:
            return self._stored_select(stored, whole=stored != name) if fresh else None
        cached = self._is_cached(name)
        if (
            (cached and compute)
            or name in self._attached
            or (name in self._relations and (cached or name not in self.views))
        ):
            relation = self.relation(name)
            if name in self._scans:
                self._scans[name].fill(relation)
                return None
            return f"FROM {from_clause(self._cursors, relation)}"
        if name in self.views:
            body = sqlfiles.shipped(self.views[name]).body
            self._prepare(body, compute)
            return body if fresh else None
        if name in self._kernels:
            self._scans[name] = Scan(self._cursors, self._kernels[name]().SCHEMA, None)
            return f"FROM {self._scans[name].sql}"
        owner = self._owner(name)
        assert owner is not None
        owner.define(name, compute=compute)
        return f"FROM {owner.schema}.{identifier(name)}" if fresh else None

    def _is_cached(self, name: str) -> bool:
        if name in self.views:
            return sqlfiles.shipped(self.views[name]).header.get("cache") == "yes"
        return name in self._kernels

    def _kernel_result(self, name: str, *arguments: Any) -> Relation:
        result = self._kernels[name]().compute(self, *arguments)
        return Relation.of(result) if isinstance(result, pa.Table) else result

    def _view_result(self, name: str) -> Relation:
        body = sqlfiles.shipped(self.views[name]).body
        if body.startswith("FROM _") and (kernel := body.removeprefix("FROM ")) in self._kernels:
            return self.relation(kernel)
        was_computed = name in self._computed
        self._computed.add(name)  # a CTE inside the view may share its name
        try:
            self._prepare(body, True)
        finally:
            if not was_computed:
                self._computed.discard(name)
        reader = self._cursors.reader(body, None, BATCH_ROWS)
        return self._spool.collect(reader.schema, reader)

    def _stored_select(self, table: str, *, whole: bool) -> str:
        relation = self.contents.tables[table]
        columns = [identifier(name) for name in relation.schema.names if whole or not name.startswith("_")]
        types = self.contents.facts.tags.get(table, {}) if self._tag_columns else {}
        for tag, column in column_names(types).items():
            self._define(f"_tag_{types[tag]}()", True)
            columns.append(f"_tag_{types[tag]}(tags, {literal(tag)}) AS {identifier(column)}")
        return f"SELECT {', '.join(columns)} FROM {from_clause(self._cursors, relation)}"

    def _macro_definition(self, name: str) -> str:
        """A public table macro is tied to this file's tables, which DuckDB would look up among the caller's."""
        definition = sqlfiles.shipped(self.macros[name]).body
        for opening, kernel in set(re.findall(r"(query_table|unnest)\((_\w+)\(", definition)):
            from gfarrow.engine.calls import define_call

            if home := next((one for one in (self, *self._included) if kernel in one._kernels), None):
                call = define_call(home._cursors, home._kernel_result, kernel, home._kernels[kernel]())
                definition = definition.replace(f"{opening}({kernel}(", f"{opening}({call}(")
        head, body = macro_parts(definition)
        if head and not name.startswith("_"):
            tables = sorted(filter(self.has, own_mentions(self._cursors, definition, self.has).tables))
            ties = (f"{table} AS NOT MATERIALIZED (FROM {self.schema}.{table})" for table in map(identifier, tables))
            definition = f"{head} WITH {', '.join(ties)} FROM ({body}\n)" if tables else definition
        return definition.removeprefix("CREATE MACRO ")


def _file_relation(contents: Contents) -> Relation:
    facts = asdict(replace(contents.facts, tags={}))
    del facts["tags"]
    return Relation.of(pa.Table.from_pylist([{"file": contents.name, "format": contents.format.name, **facts}]))
