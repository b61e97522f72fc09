"""The files that a shell has loaded, and the tables that its user has made."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import duckdb

from gfarrow.api import loader
from gfarrow.cli.options import Reading
from gfarrow.core.errors import GfarrowError, plural
from gfarrow.core.lazy import cached_property
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.dataset import Dataset
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.engine.database import Database
from gfarrow.engine.describe import entries_of
from gfarrow.engine.quoting import with_quoted_names
from gfarrow.engine.session import Session
from gfarrow.engine.several import named_result, schema_catalogs, stacked, with_shared_tags
from gfarrow.kernels import kernels_in, open_catalog
from gfarrow.validation.runner import FINDINGS, Checks, in_order

Entry = dict[str, Any]
"""A row of `Dataset.schema`."""


class Macro(NamedTuple):
    call: str
    meaning: str


class Workspace:
    """One file; several, on each of which a statement runs; or several as the schemas of one database."""

    def __init__(self, inputs: Sequence[str] | Mapping[str, str], graph: str | None, reading: Reading) -> None:
        self._settings = settings = Settings.of(reading["threads"], reading["memory_limit"], reading["progress"])
        load = loader(graph, reading["format"], settings)
        self._sessions: list[tuple[Session, dict[str, Catalog]]]
        if isinstance(inputs, Mapping):
            database = Database(settings)
            catalogs = schema_catalogs(inputs, load, settings, kernels_in, database)
            self._sessions = [(Session(database, Spool(settings.result_memory)), catalogs)]
        else:
            share = replace(settings, memory_limit=settings.memory_limit // len(inputs))
            files = with_shared_tags([load(path, share) for path in inputs])
            each = [open_catalog(contents, share, warns=True) for contents in files]
            self._sessions = [(catalog.session, {"main": catalog}) for catalog in each]
        self._catalogs = [pair for _, catalogs in self._sessions for pair in catalogs.items()]
        self.datasets = [Dataset(catalog.contents, catalog.settings) for _, catalog in self._catalogs]

    def introduction(self) -> list[str]:
        lines = []
        for schema, catalog in self._catalogs:
            for contents in (one.contents for one in (catalog, *catalog.included)):
                tables = contents.tables.items()
                counts = ", ".join(f"{name} {table.rows:,}" for name, table in tables if table.rows and name[0] != "_")
                named = contents.name if schema == "main" else f"{schema} = {contents.name}"
                lines.append(f"{named} ({contents.format.title}): {counts}")
        if len(self._sessions) > 1:
            files = plural(len(self._sessions), "file")
            lines.append(f"Each statement runs on each of the {files}. To join them, name them as NAME=FILE.")
        return lines

    def sql(self, statement: str) -> duckdb.DuckDBPyRelation | None:
        """None for a statement that has no rows to show."""
        kinds = {one.type.name for one in self._own.extract_statements(with_quoted_names(statement))}
        if kinds != {"SELECT"}:
            self.__dict__.pop("_users", None)
        if len(self._sessions) == 1:
            session, catalogs = self._sessions[0]
            result = session.sql(statement, None, catalogs)
            return result if _has_rows(result, kinds) else None
        if "EXPORT" in kinds or ("COPY" in kinds and not re.match(r"(?is)copy\s+[^(\s]+\s+from\b", statement)):
            raise GfarrowError("each file's rows would replace those before; write them all with .output FILE")
        spool, results = Spool(self._settings.result_memory), []
        for session, catalogs in self._sessions:
            name = catalogs["main"].contents.name
            try:
                result = session.sql(statement, None, catalogs)
                if _has_rows(result, kinds):
                    results.append(named_result(name, result, spool))
            except (duckdb.Error, OSError) as error:
                raise GfarrowError(f"{name}: {error}") from None
        return stacked(results, self._settings, spool) if results else None

    def findings(self, checks: Checks) -> duckdb.DuckDBPyRelation:
        spool = Spool(self._settings.result_memory)
        ordered = (in_order(dataset._catalog, dataset._findings(checks)) for dataset in self.datasets)
        batches = (batch for findings in ordered for batch in findings.to_arrow_reader())
        return stacked([(spool.collect(FINDINGS, batches), [])], self._settings, spool)

    def tables(self) -> list[Entry]:
        """The files' tables and views, then the user's. No view is computed, so none has a count of rows."""
        return [*self._shipped.values(), *(entry for entry in self._users[0] if entry["name"] not in self._shipped)]

    def macros(self) -> dict[str, Macro]:
        files = (sqlfiles.shipped(path) for _, catalog in self._catalogs for path in catalog.macros.values())
        shipped = {
            file.name: Macro(call[0], file.header.get("summary", ""))
            for file in files
            if not file.name.startswith("_") and (call := re.search(r"(?s)\w+\(.*?\)(?=\s+AS\b)", file.body))
        }
        return self._users[1] | shipped

    @cached_property
    def keywords(self) -> dict[str, bool]:
        """Each, and whether it is reserved."""
        return dict(self._own.execute(_query("keywords")).fetchall())

    @cached_property
    def functions(self) -> list[str]:
        return [name for (name,) in self._own.execute(_query("functions")).fetchall()]

    @cached_property
    def _own(self) -> duckdb.DuckDBPyConnection:
        """Apart from the user's, which may be in a transaction that has failed."""
        return self._catalogs[0][1].database.cursor("main")

    @cached_property
    def _shipped(self) -> dict[str, Entry]:
        """Files that are not schemas share their tables' names, so their rows add up."""
        entries: dict[str, Entry] = {}
        for schema, catalog in self._catalogs:
            for entry in entries_of(catalog, count_views=False):
                name = entry["name"] if schema == "main" else f"{schema}.{entry['name']}"
                if (known := entries.get(name)) is None:
                    entries[name] = entry | {"name": name}
                    continue
                known["rows"] = None if None in (known["rows"], entry["rows"]) else known["rows"] + entry["rows"]
                columns = {column["name"]: column for column in (*known["columns"], *entry["columns"])}
                known["columns"] = list(columns.values())
        return entries

    @cached_property
    def _users(self) -> tuple[list[Entry], dict[str, Macro]]:
        """The tables and the macros that the user has made."""
        session = self._sessions[0][0]
        try:
            tables = session.sql(_query("tables"), None, {}).to_arrow_table().to_pylist()
            macros = session.sql(_query("macros"), None, {}).fetchall()
        except duckdb.Error:  # a failed transaction answers nothing until its ROLLBACK
            return [], {}
        return tables, {name: Macro(call, "") for name, call in macros}


def _has_rows(result: duckdb.DuckDBPyRelation | None, kinds: set[str]) -> bool:
    """DuckDB answers a statement that only changes something with a column `Count` or `Success`."""
    return result is not None and (kinds == {"SELECT"} or result.columns not in (["Count"], ["Success"]))


def _query(name: str) -> str:
    return sqlfiles.shipped(f"shell/{name}.sql").body
