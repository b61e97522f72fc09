"""Where a user's statements run: beside their own tables, and apart from gfarrow's."""

import re
import sys
import threading
from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import duckdb

from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.engine import sharing
from gfarrow.engine.database import PRIVATE, USERS, Database
from gfarrow.engine.mentions import Mentions, mentions, naming_tables
from gfarrow.engine.quoting import identifier, with_quoted_names
from gfarrow.engine.source import from_clause

if TYPE_CHECKING:
    from gfarrow.engine.catalog import Catalog

_SEARCH_PATH = f"{USERS}.main,{PRIVATE}.main"
_BEGINS = re.compile(r"\b(?:begin|start\s+transaction)\b", re.IGNORECASE)


def check_syntax(query: str, settings: Settings) -> None:
    """Raises DuckDB's ParserException, for which nobody should have to wait until a file is loaded."""
    database = Database(settings, stays_empty=True)
    database.cursor(_SEARCH_PATH).extract_statements(with_quoted_names(query))


class Session:
    def __init__(self, database: Database, spool: Spool) -> None:
        self._users = sharing.Cursors(database, _SEARCH_PATH, spool, for_user=True)
        # What gfarrow defines must outlast a user's ROLLBACK.
        self._own = sharing.Cursors(database, _SEARCH_PATH, spool)
        self._connection = self._users.connection()
        self._executed: set[str] = set()
        self._lock = threading.Lock()

    def sql(self, query: str, params: object, catalogs: Mapping[str, "Catalog"]) -> duckdb.DuckDBPyRelation:
        """Each catalog's tables are in the schema of its name."""
        query = with_quoted_names(query)
        if catalogs:
            found = mentions(self._own, query)
            for schema, catalog in catalogs.items():
                if _BEGINS.search(query):  # a transaction does not see what is defined after its start
                    everything = Mentions(frozenset(), frozenset(catalog.macros), lists_tables=True)
                    self._publish(schema, catalog, everything, compute=False)
                self._publish(schema, catalog, found)
        tables = [
            name if schema == "main" else f"{schema}.{name}"
            for schema, catalog in catalogs.items()
            for name in catalog.public_names
        ]
        with naming_tables(tables):
            return self._connection.sql(query, params=params)

    def from_clause(self, relation: Relation) -> str:
        return from_clause(self._own, relation)

    def register(self, name: str, table: Any) -> None:
        self._users.database.forbid_reuse()
        self._users.changes += 1
        polars, pandas = sys.modules.get("polars"), sys.modules.get("pandas")
        if polars and isinstance(table, polars.LazyFrame):
            self._users.may_nest = True
        if not sharing.HAS_HOOK:
            self._connection.register(name, table)
            return
        # DuckDB's own `register` makes a temporary view, which only one cursor would see.
        with suppress(duckdb.Error, TypeError), self._users.borrowed() as cursor:
            if isinstance(table, duckdb.DuckDBPyRelation):
                self._connection.sql("SELECT 1").cross(table)  # refuses a relation of another connection
                rows = table
            elif pandas and isinstance(table, pandas.DataFrame):
                rows = cursor.from_df(table)
            else:
                rows = cursor.from_arrow(table)
            if name.lower() not in self._temporary(cursor):
                rows.create_view(name)
                return
        self._users.keep_state()
        with self._users.borrowed() as cursor:
            cursor.register(name, table)

    @staticmethod
    def _temporary(cursor: duckdb.DuckDBPyConnection) -> set[str]:
        views = cursor.execute("SELECT lower(view_name) FROM duckdb_views() WHERE temporary AND NOT internal")
        return {name for (name,) in views.fetchall()}

    def _publish(self, schema: str, catalog: "Catalog", found: Mentions, *, compute: bool = True) -> None:
        """Gives the public names among `found` a view in the user's database. Private ones are on the search path."""
        catalog.prepare(found, compute=compute)
        home = f"{USERS}.{identifier(schema)}"
        statements = [] if schema == "main" else [f"CREATE SCHEMA {home}"]
        for name in catalog.public_names:
            if found.lists_tables or name in found.tables:
                view = f"{home}.{identifier(name)} WITH (DEFER_BINDING)"
                statements.append(f"CREATE VIEW IF NOT EXISTS {view} AS FROM {catalog.schema}.{identifier(name)}")
        if schema != "main":
            for definition in catalog.macro_definitions:
                statements.append(f"CREATE MACRO IF NOT EXISTS {home}.{definition}")
                if not re.search(r"\bAS\s+TABLE\b", definition):  # it reads no file, so it needs no schema
                    statements.append(f"CREATE MACRO IF NOT EXISTS {PRIVATE}.main.{definition}")
        with self._lock:
            for statement in statements:
                if statement not in self._executed:
                    self._own.execute(statement)
                    self._executed.add(statement)
